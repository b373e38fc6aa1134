from playwright.sync_api import expect

TIES = "Leiterin;Kollege\nJosé;Zoë\nZoë;Müller\nMüller;José\nAndré;José\nAndré;Zoë\n".encode("cp1252")


def test_upload_correct_a_guess_and_solve(analyst):
    analyst.visit().upload("équipe.csv", TIES)
    expect(analyst.sidebar).to_contain_text("6 actors, 6 ties")
    analyst.select("Does the first row hold column titles?", "yes")
    expect(analyst.sidebar).to_contain_text("4 actors, 5 ties")
    analyst.solve(2)
    analyst.sees("4 actors form the largest 2-plex, proved optimal; the largest clique has 3.")
    analyst.sees("Müller – André")

    analyst.upload("broken.net", b"*Vertices 2\n*Edges\n1 7\n")
    analyst.sees("Line 3: expected an actor's number from 1 to 2")
    expect(analyst.sidebar).to_contain_text("équipe.csv")
    analyst.go("Results")
    analyst.sees("4 actors form the largest 2-plex")
