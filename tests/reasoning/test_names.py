from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rightsgraph.reasoning.names import (
    display_name,
    look_alikes,
    name_similarity,
    names_compatible,
    parse_name,
)

COMPATIBLE = [
    ("H.T. Lowe-Porter", "Lowe-Porter, Helen Tracy"),
    ("H. T. Lowe Porter", "Lowe-Porter, H. T. (Helen Tracy), 1876-1963"),
    ("THOMAS MANN", "Mann, Thomas."),
    ("Mann T.", "Mann, Thomas"),
    ("JRR Tolkien", "Tolkien, John Ronald Reuel"),
    ("Scott Fitzgerald", "Fitzgerald, F. Scott"),
    ("Wm. Shakespeare", "Shakespeare, William"),
    ("Joh. Seb. Bach", "Bach, Johann Sebastian"),
    ("J.-P. Sartre", "Sartre, Jean Paul"),
    ("Goethe", "Goethe, Johann Wolfgang von"),
    ("J. W. v. Goethe", "Goethe, Johann Wolfgang von"),
    ("Walter de la Mare", "De la Mare, Walter"),
    ("Walter De La Mare", "De la Mare, Walter"),
    ("Jean de Lafontaine", "La Fontaine, Jean de"),
    ("Jean d’Alembert", "Alembert, Jean Le Rond d'"),
    ("Van Gogh, Vincent", "Gogh, Vincent van"),
    ("Gabriel García Márquez", "Garcia Marquez, Gabriel"),
    ("José Ortega y Gasset", "Ortega y Gasset, José"),
    ("Conan Doyle, Arthur", "Doyle, Arthur Conan, Sir"),
    ("Cervantes, Miguel de", "Cervantes Saavedra, Miguel de"),
    ("Sir Arthur Conan Doyle", "Doyle, Arthur Conan"),
    ("Prof. Dr. Herta Müller", "Mueller, Herta"),
    ("Jane Roe, Ph.D.", "Roe, Jane"),
    ("Flann O’Brien", "O'Brien, Flann"),
    ("McDonald, George", "MacDonald, George"),
    ("Martin Luther King Jr.", "King, Martin Luther, Jr."),
    ("Martin Luther King, Jr.", "King, Martin Luther"),
    ("Henry VIII", "Henry VIII, King of England, 1491-1547"),
    ("Leonardo da Vinci", "Leonardo, da Vinci"),
    ("Mao Zedong", "Mao, Ze-dong"),
    ("Л. Н. Толстой", "Толстой, Лев Николаевич"),
    ("村上春樹", "村上, 春樹"),
    ("نجيب محفوظ", "محفوظ، نجيب"),
]
INCOMPATIBLE = [
    ("Mann, Thomas", "Mann, Heinrich"),
    ("H. Mann", "Mann, Thomas"),
    ("Bach, Johann Sebastian", "Bach, Johann Christian"),
    ("Lowe-Porter, Harold", "Lowe-Porter, H. T. (Helen Tracy)"),
    ("Smith, J. A.", "Smith, J. B."),
    ("Smith, A. J.", "Smith, J. A."),
    ("Smith, Paul.", "Smith, Paula"),
    ("Smith, Jo", "Smith, John"),
    ("Smith, Al", "Smith, John"),
    ("Al Smith", "Smith, John"),
    ("Van Morrison", "Morrison, Toni"),
    ("Smith, Le", "Smith, John"),
    ("Thomas, Dylan", "Dylan, Thomas"),
    ("Porter, Helen", "Lowe-Porter, Helen"),
    ("García Lorca, Federico", "García Márquez, Federico"),
    ("King, Martin Luther, Jr.", "King, Martin Luther, Sr."),
    ("Alexandre Dumas fils", "Dumas, Alexandre, père"),
    ("Henry VIII, King of England", "Henry VII, King of England"),
    ("Elizabeth I, Queen of England", "Elizabeth II"),
    ("村上, 春樹", "村上, 龍"),
    ("", ""),
    ("?", "..."),
]


@pytest.mark.parametrize(("a", "b"), COMPATIBLE)
def test_forms_of_one_name_are_compatible(a, b):
    assert names_compatible(parse_name(a), parse_name(b))
    assert names_compatible(parse_name(b), parse_name(a))


@pytest.mark.parametrize(("a", "b"), INCOMPATIBLE)
def test_different_names_are_not(a, b):
    assert not names_compatible(parse_name(a), parse_name(b))
    assert not names_compatible(parse_name(b), parse_name(a))


@pytest.mark.parametrize(
    ("text", "surname"),
    [
        ("H.T. Lowe-Porter", "lowe porter"),
        ("Johann Wolfgang von Goethe", "goethe"),
        ("De la Mare, Walter", "mare"),
        ("King, Stephen", "king"),
        ("Walter Lord", "lord"),
        ("Senior, Nassau William", "senior"),
        ("Le, Thi Diem Thuy", "le"),
        ("Homer", "homer"),
        ("Augustine, Saint, Bishop of Hippo", "augustine"),
    ],
)
def test_the_surname_is_found(text, surname):
    assert parse_name(text).surname == surname


def test_a_fuller_form_counts_only_where_it_fits_the_initials():
    assert parse_name("Eliot, T. S.", "Thomas Stearns").forenames == ("thomas", "stearns")
    assert parse_name("Eliot, T. S. (Poet)").forenames == ("t.", "s.")


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("Mann, Thomas, 1875-1955", "Thomas Mann"),
        ("Lowe-Porter, H. T. (Helen Tracy)", "H. T. Lowe-Porter"),
        ("Alembert, Jean Le Rond d'", "Jean Le Rond d'Alembert"),
        ("King, Martin Luther, Jr.", "Martin Luther King, Jr."),
        ("Doyle, Arthur Conan, Sir", "Sir Arthur Conan Doyle"),
        ("Henry VIII, King of England", "Henry VIII, King of England"),
        ("Leonardo, da Vinci", "Leonardo da Vinci"),
        ("村上, 春樹", "村上春樹"),
        ("Thomas Mann", "Thomas Mann"),
    ],
)
def test_names_are_shown_in_reading_order(text, shown):
    assert display_name(text) == shown


def test_the_surname_weighs_most():
    others = ["Thomas Mann", "T. Mann", "Mann, Tomas", "Mann, Heinrich", "Hardy, Thomas"]
    scores = [name_similarity(parse_name("Mann, Thomas"), parse_name(other)) for other in others]
    assert scores[0] == 1
    assert scores == sorted(set(scores), reverse=True)


_WORDS = sorted({word for pair in COMPATIBLE + INCOMPATIBLE for n in pair for word in n.split()})
texts = st.lists(st.sampled_from(_WORDS), max_size=5).map(" ".join) | st.text(max_size=20)


@settings(max_examples=400)
@given(texts, texts)
def test_any_two_texts_compare_alike_in_either_order(left, right):
    a, b = parse_name(left), parse_name(right)
    assert names_compatible(a, b) == names_compatible(b, a)
    assert 0 <= name_similarity(a, b) == name_similarity(b, a) <= 1
    assert names_compatible(a, a) == bool(a.surname)
    assert display_name(left) or not left.strip()


def test_the_sieve_lets_every_compatible_name_through():
    chance = Random(1)
    words = "Mac Mc Neil MacNeil de Ecker Decker Müller Mueller Ae van Berg J. Juan Li Jr.".split()
    names = [
        chance.choice([" ", ", "]).join(
            " ".join(chance.choices(words, k=chance.randint(1, 2))) for _ in range(2)
        )
        for _ in range(200)
    ]
    passed = {(a, b) for a in names for b in look_alikes(a, names)}
    compatible = {
        (a, b) for a in names for b in names if names_compatible(parse_name(a), parse_name(b))
    }
    assert len(names) < len(compatible)
    assert compatible <= passed
    assert len(passed) < len(names) ** 2 / 2
