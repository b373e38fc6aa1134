import io
import json
import random
import zipfile
from pathlib import Path

import numpy as np
import pytest
from saved_work import NOTES, OF_TWO_MODES, QUESTIONS, assert_holds_the_survey, calls, everything, filled

import kplex_core as kp
from kplex_core.store import History, Label, is_study, open_study, study_of
from kplex_core.store.study import read

FIXTURE = (Path(__file__).parents[1] / "fixtures" / "study-format-1.kplex").read_bytes()
MANIFEST = "kplex-study.json"


def altered(change=lambda manifest: None, **files):
    with zipfile.ZipFile(io.BytesIO(FIXTURE)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    change(manifest := json.loads(members[MANIFEST]))
    members |= {MANIFEST: json.dumps(manifest), **{f"network/{name}.npy": content for name, content in files.items()}}
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def answer_to(manifest, number):
    return manifest["answers"][len(QUESTIONS) - 1 - number]["answer"]


@pytest.mark.parametrize("two_modes", [False, True])
def test_a_study_carries_everything(tmp_path, two_modes):
    own = filled(tmp_path / "own", *[kp.load_sample("southern-women"), OF_TWO_MODES] * two_modes)
    content, other = study_of(own, own.contents().networks[0]), History(tmp_path / "other")
    assert is_study(content)
    for _ in range(2):
        open_study(other, content, "it.kplex")
        assert everything(History(other.path)) == everything(own)
    assert {entry.imported for entry in other.contents().answers} == {"it.kplex"}
    assert read(study_of(own, own.contents().networks[0], with_source=False), "it").source is None


def test_format_1_still_opens(tmp_path):
    open_study(history := History(tmp_path / "store"), FIXTURE, "it.kplex")
    found = everything(history)
    assert found.keys() == {*map(str, QUESTIONS), *NOTES, "network", "source"}
    assert found[str(QUESTIONS[0])][1]["members"] == ["Zoë", "Secretname", "Cy", "Dev", "Eli"]


def test_format_2_still_opens(tmp_path):
    content = (Path(__file__).parents[1] / "fixtures" / "study-format-2.kplex").read_bytes()
    open_study(history := History(tmp_path / "store"), content, "it.kplex")
    assert_holds_the_survey(history)


def test_a_study_that_comes_back_overwrites_nothing(tmp_path):
    own, other = filled(tmp_path / "own", questions=QUESTIONS[:2]), History(tmp_path / "other")
    open_study(other, study_of(own, own.contents().networks[0]), "out.kplex")
    other.label_answer("run-0", Label("Theirs", "Why not?"))
    other.save_note(calls(), "group/0123", ["The Mondays", "Dev says no."])
    open_study(own, study_of(other, other.contents().networks[0]), "back.kplex")
    assert [entry.imported for entry in own.contents().answers] == ["", ""]
    assert own.find_answer("run-0").label == ("No. 0", "Why not?\nTheirs")
    assert own.notes(own.id_of(calls()))["group/0123"] == ["The Mondays", "Ask Dev.\nDev says no."]


def swap_last(group):
    group[-1] = "Ida"  # who has no tie


def npy(array, **options):
    np.save(stream := io.BytesIO(), array, **options)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: altered(lambda m: swap_last(answer_to(m, 0)["members"])), "a group is no 2-plex"),
        (lambda: altered(lambda m: answer_to(m, 1)["places"].__setitem__(0, 8)), "a group is no 1-plex"),
        (lambda: altered(lambda m: swap_last(answer_to(m, 3)["remaining"]["members"])), "a group is no 2-plex"),
        (lambda: altered(lambda m: swap_last(answer_to(m, 4)[0])), "a group is no 2-plex"),
        (lambda: altered(lambda m: swap_last(answer_to(m, 5)["parts"][0])), "does not meet the definition"),
        (lambda: altered(lambda m: swap_last(answer_to(m, 7)[0]["groups"][0])), "a group is no clique"),
        (lambda: altered(lambda m: answer_to(m, 9)[1]["places"].__setitem__(0, 8)), "a group is no 1-plex"),
        (lambda: altered(lambda m: swap_last(answer_to(m, 10)[4]["result"]["members"])), "a group is no 2-club"),
        (lambda: altered(lambda m: swap_last(answer_to(m, 11)["observed"]["members"])), "a group is no 2-plex"),
        (lambda: altered(lambda m: m["answers"][0].update(question=["export", {"path": "x"}])), "has been altered"),
        (lambda: altered(lambda m: m["answers"][-1]["question"][1].update(scheduler="x")), "has been altered"),
        (lambda: altered(lambda m: m.update(format=3)), "newer"),
        (lambda: altered(sources=npy(np.array([print]), allow_pickle=True)), "other things than numbers"),
        (lambda: altered(sources=npy(np.full(23, 99))), "a tie names no actor"),
        (lambda: altered(sources=bytes(300 * 2**20)), "Unpacked bytes"),
        (lambda: FIXTURE[:-30], "damaged"),
        (lambda: b"from,to\na,b\n", "not a study file"),
    ],
)
def test_what_does_not_fit_is_refused_and_nothing_is_taken(tmp_path, content, cause):
    with pytest.raises(kp.InputError, match=cause):
        open_study(History(tmp_path / "store"), content(), "it.kplex")
    assert not list(tmp_path.iterdir())


def test_a_flipped_bit_gives_the_same_content_or_a_message(tmp_path):
    chance, refused = random.Random(0), 0
    open_study(right := History(tmp_path / "right"), FIXTURE, "it")
    for number, place in enumerate([*chance.sample(range(len(FIXTURE)), 300), *range(len(FIXTURE) - 40, len(FIXTURE))]):
        spoilt = FIXTURE[:place] + bytes([FIXTURE[place] ^ 1 << chance.randrange(8)]) + FIXTURE[place + 1 :]
        try:
            open_study(history := History(tmp_path / str(number)), spoilt, "it")
            assert everything(history) == everything(right)
        except kp.InputError as error:
            assert str(error).startswith("Cannot open the study “it”.")
            refused += 1
    assert refused > 200


def test_any_value_in_any_place_is_taken_or_refused_in_words(tmp_path):
    chance = random.Random(1)

    def spoil(holder):
        key = chance.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        if isinstance(holder[key], dict | list) and holder[key] and chance.random() < 0.9:
            return spoil(holder[key])
        holder[key] = chance.choice([None, -1, 0, 10**30, 1.5, "text", [], {}, [[]], True, float("nan")])
        return None

    refused = 0
    for number in range(300):
        try:
            content = altered(lambda manifest: spoil(manifest if chance.random() < 0.2 else manifest["answers"]))
            open_study(history := History(tmp_path / str(number)), content, "it")
            assert not [value for value in everything(history).values() if isinstance(value, str)]
        except kp.InputError as error:
            assert str(error).startswith("Cannot open the study")
            refused += 1
    assert refused > 150
