"""The list of commands in `--help`, under headings."""

from typing import Any

from typer.core import TyperGroup

GROUPS = {
    "Commands": "demo load search clearance serve",
    "Rights": "searches report copyright orphans claims history",
    "Catalogue": "record template compare review curate enrich annotations",
    "Providers' collections": "data-sets mappings items metadata",
    "Digitised copies": "objects ipr groups ids full-text",
    "Open data": "query dump export source-licence",
    "Operations": "accounts jobs worker outbox check backup restore",
}


class GroupedCommands(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width, left = max(map(len, self.commands)), dict(self.commands)
        groups = {
            heading: {name: left.pop(name) for name in names.split()}
            for heading, names in GROUPS.items()
        }
        for heading, commands in (groups | {"Other commands": left}).items():
            if commands:
                with formatter.section(heading):
                    formatter.write_dl(
                        [(n.ljust(width), c.get_short_help_str()) for n, c in commands.items()]
                    )
