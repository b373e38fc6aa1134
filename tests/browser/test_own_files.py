from playwright.sync_api import expect

TIES = "Leiterin;Kollege\nJosé;Zoë\nZoë;Müller\nMüller;José\nAndré;José\nAndré;Zoë\n".encode("cp1252")


def test_upload_correct_a_guess_and_solve(analyst):
    analyst.visit().upload("équipe.csv", TIES)
    expect(analyst.sidebar).to_contain_text("6 actors, 6 ties")
    if not analyst.field("Does the first row hold column titles?").is_visible():
        analyst.pick("What was guessed about the file, and how to change it")
    analyst.select("Does the first row hold column titles?", "yes")
    expect(analyst.sidebar).to_contain_text("4 actors, 5 ties")
    analyst.solve(2)
    analyst.sees("4 actors form the largest 2-plex, proved optimal; the largest clique has 3.")
    analyst.sees("Müller – André")

    analyst.upload("broken.net", b"*Vertices 2\n*Edges\n1 7\n")
    analyst.sees("Line 3: expected an actor's number from 1 to 2")
    expect(analyst.sidebar).to_contain_text("équipe.csv")
    analyst.go("Largest k-plex")
    analyst.sees("4 actors form the largest 2-plex")


def test_ties_and_actors_uploaded_together_and_a_doubt(analyst):
    files = {"edges.csv": b"from,to,married\na,b,1\nb,c,0\nc,a,0\nc,d,1\n", "nodes.csv": b"id,age\na,3\nb,4\n"}
    analyst.visit().pick("Upload")
    analyst.main.locator("input[type=file]").first.set_input_files(
        [{"name": name, "mimeType": "text/csv", "buffer": content} for name, content in files.items()]
    )
    analyst.sees("“nodes.csv” is attached")
    analyst.solve(1)
    analyst.sees("that you have not confirmed")
    analyst.pick("Settle it on the Network page")
    analyst.press("Drop the rows where")
    expect(analyst.sidebar).to_contain_text("4 actors, 2 ties")
    analyst.go("Largest k-plex")
    analyst.sees("This result is for an earlier reading")
    analyst.press("Run again on the open network")
    analyst.sees("2 actors form")
