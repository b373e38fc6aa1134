# Writes session.rda: a function, and two waves as matrices of names.
helper <- function(x) x
first <- cbind(c("Ana", "Ben", "Cy", "Cy"), c("Ben", "Cy", "Ana", "Dev"))
second <- cbind(from = c("Ana", "Ben", "Dev"), to = c("Dev", "Dev", "Cy"))
save(helper, first, second, file = "session.rda")
