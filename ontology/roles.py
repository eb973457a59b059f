"""Contributors' roles, as MARC relator codes, and which of them can hold rights."""

AUTHOR = "aut"
TRANSLATOR = "trl"
ILLUSTRATOR = "ill"
PHOTOGRAPHER = "pht"
EDITOR = "edt"
COMPILER = "com"
INTRODUCER = "aui"
ANNOTATOR = "ann"
ADAPTER = "adp"
COMPOSER = "cmp"
CARTOGRAPHER = "ctg"
PERFORMER = "prf"
CONTRIBUTOR = "ctb"
"""Any other part in the content, or one that the source leaves unstated."""

MAIN_ROLES = frozenset({AUTHOR, COMPOSER, CARTOGRAPHER})
PICTURE_ROLES = frozenset({ILLUSTRATOR, PHOTOGRAPHER})

LABELS = {
    AUTHOR: "author",
    TRANSLATOR: "translator",
    ILLUSTRATOR: "illustrator",
    PHOTOGRAPHER: "photographer",
    EDITOR: "editor",
    COMPILER: "compiler",
    INTRODUCER: "writer of an introduction or afterword",
    ANNOTATOR: "writer of notes",
    ADAPTER: "adapter",
    COMPOSER: "composer",
    CARTOGRAPHER: "cartographer",
    PERFORMER: "performer",
    CONTRIBUTOR: "contributor",
}

TEXT_ROLES = frozenset({AUTHOR, TRANSLATOR, ADAPTER})
"""The roles that make the main text, as against what an edition adds around it."""

_NARROWER = {
    AUTHOR: "cre dis lyr lbt aus aud ant att dub ivr ive crp rpt spk enj aqt",
    ILLUSTRATOR: "art egr etr ltg wde wdc drm ilu clr cov cll prm mte",
    EDITOR: "edc red pbd",
    INTRODUCER: "aft win wpr waw wfw wst wam wat",
    ANNOTATOR: "cmm cwt wac",
    ADAPTER: "abr arr",
    PERFORMER: "nrt act sng mus itr cnd voc vac stl dnc",
}
_BROADER = {code: role for role, codes in _NARROWER.items() for code in codes.split()}

_WITHOUT_RIGHTS = frozenset(
    "asn auc bdd bkd bkp bnd bpd bsl cas cmt cns col cor cur dgg dgs dnr dpc dpt dst dte dto "
    "elt fmo fnd his hnr ins len lse lso mfr mrb opn own pat pbl pfr plt pma pop ppm prt rbr "
    "rcp rps sgn spn str ths tyd tyg wit".split()
)


def role_for_relator(code: str) -> str | None:
    """The role for a MARC relator code, or None for owners, printers, dedicatees and the like.

    An unknown code counts as a contributor: overlooking a rightsholder is the worse mistake.
    """
    if code in _WITHOUT_RIGHTS:
        return None
    return code if code in LABELS else _BROADER.get(code, CONTRIBUTOR)
