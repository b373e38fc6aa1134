# Writes the R files beside it: Ana-Ben 2, Ben-Zoë 1, Ana-Zoë 3, Zoë-Dev 1, and Eli alone.
actors <- c("Ana", "Ben", "Zoë", "Dev", "Eli")
ties <- data.frame(from = c("Ana", "Ben", "Ana", "Zoë"), to = c("Ben", "Zoë", "Zoë", "Dev"), weight = c(2, 1, 3, 1))
people <- data.frame(name = actors, age = c(31L, NA, 25L, 40L, 52L))
graph <- igraph::graph_from_data_frame(ties, directed = FALSE, vertices = people)
sparse <- igraph::as_adjacency_matrix(graph, attr = "weight")
dense <- as.matrix(sparse)
statnet <- network::network(dense, directed = FALSE, ignore.eval = FALSE, names.eval = "weight")
frame <- rbind(ties, data.frame(from = "Eli", to = NA, weight = NA))
frame$from <- factor(frame$from)
whole <- dense
storage.mode(whole) <- "integer"
whole[5, 1] <- NA
layers <- array(c(dense * (dense > 1), dense * (dense == 1)), c(5, 5, 2), list(actors, actors, c("strong", "weak")))
title <- "not a network"
save(title, people, frame, dense, whole, sparse, layers, statnet, graph, file = "objects.rda", compress = "xz")
saveRDS(dense, "matrix.rds")
saveRDS(graph, "igraph.rds", compress = "bzip2", version = 2)
