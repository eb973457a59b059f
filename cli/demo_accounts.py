"""The accounts of the demo. Their organisations are invented."""

from ..ontology.staff_roles import TERRITORIAL_ROLES, StaffRole
from .target import Target

_ORGANISATIONS = {
    StaffRole.LIBRARIAN: "Invented Library",
    StaffRole.RIGHTS_ORGANISATION: "Invented Rights Society",
    StaffRole.CLAIMER: "",
    StaffRole.CLAIMS_AGENT: "Invented Literary Agency",
    StaffRole.REGISTER_MANAGER: "Invented Orphan Works Office",
    StaffRole.SEARCH_AGENCY: "Invented Search Agency",
    StaffRole.CLEARING_CENTRE: "Invented Clearing Centre",
    StaffRole.DEPOSITOR: "Invented Library",
    StaffRole.CURATOR: "Invented Registry Office",
    StaffRole.IPR_MANAGER: "Invented Library",
    StaffRole.DATA_PROVIDER: "Invented Library",
    StaffRole.ENRICHER: "Invented Library",
    StaffRole.VALIDATOR: "Invented Library",
    StaffRole.PUBLISHER: "Invented Library",
    StaffRole.ADMINISTRATOR: "Invented Registry Office",
}
_JURISDICTIONS = ["EU", "GB"]


def print_demo_accounts(target: Target) -> None:
    """One for each role. Those left by an earlier run get new passwords."""
    existing = {account["name"].casefold(): account for account in target.run("accounts")}
    print("Sign in at /sign-in with these accounts. Each run of the demo changes the passwords.")
    for role, organisation in _ORGANISATIONS.items():
        name = f"demo-{role}"
        if name in existing and existing[name]["erased"]:
            made = {"account": existing[name]}
        elif name in existing:
            made = target.run("reset-password", who=name)
        else:
            made = target.run(
                "add-account",
                name=name,
                organisation=organisation,
                roles=[role],
                jurisdictions=_JURISDICTIONS if role in TERRITORIAL_ROLES else [],
            )
        password = "(disabled)" if made["account"]["disabled"] else made["password"]
        print(f"  {name:26}{password:25}{organisation or 'Invented heir'}")
    print()
