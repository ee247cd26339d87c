"""The flags that say what is planned, and under which rules."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Annotated, Literal

import typer

from crewdesk.cli.options import day, listed
from crewdesk.model.settings.presets import PRESETS, preset
from crewdesk.model.settings.settings import Settings

_FLIGHTS, _RULES = "Flights", "Rules"


@dataclass(frozen=True)
class Inputs:
    deadheads: Annotated[
        list[Path] | None,
        typer.Option(
            "--deadheads",
            metavar="FILE...",
            help="More flights, which need no crew and may be taken as deadheads.",
            rich_help_panel=_FLIGHTS,
        ),
    ] = None
    fleet: Annotated[
        str | None,
        typer.Option(
            "--fleet",
            metavar="A,B",
            help="Crew only these fleets. The other flights may be taken as deadheads.",
            rich_help_panel=_FLIGHTS,
        ),
    ] = None
    relief: Annotated[
        bool,
        typer.Option(
            "--relief",
            help="Plan the third and fourth pilots, one to a pairing.",
            rich_help_panel=_FLIGHTS,
        ),
    ] = False
    repeat: Annotated[
        Literal["weekly", "none"] | None,
        typer.Option(
            "--repeat",
            case_sensitive=False,
            help="weekly: the schedule is one week, and pairings wrap round its end.",
            rich_help_panel=_FLIGHTS,
        ),
    ] = None
    week: Annotated[
        date | None,
        typer.Option(
            "--week",
            metavar="DATE",
            parser=day,
            help="Take only the seven days of the schedule that start on this one.",
            rich_help_panel=_FLIGHTS,
        ),
    ] = None
    base: Annotated[
        str | None,
        typer.Option(
            "--base",
            metavar="A,B",
            help="The crew bases. With none set, the busiest airport.",
            rich_help_panel=_RULES,
        ),
    ] = None
    rules: Annotated[
        str | None,
        typer.Option(
            "--rules",
            metavar="NAME",
            help=f"A rule set: {', '.join(PRESETS)}.",
            rich_help_panel=_RULES,
        ),
    ] = None
    settings: Annotated[
        list[Path] | None,
        typer.Option(
            "--settings",
            metavar="FILE.toml",
            help="A settings file. Repeat it for several: a later one overrides an earlier one, "
            "and the other flags override them all.",
            rich_help_panel=_RULES,
        ),
    ] = None

    def over(self, settings: Settings) -> Settings:
        """The settings with these flags. Settings files are read under --rules already."""
        changes: dict[str, object] = {}
        if self.base is not None:
            changes["bases"] = listed(self.base.upper(), "--base", "airport", "HKG,TPE")
        if self.fleet is not None:
            changes["practice.fleets"] = listed(self.fleet, "--fleet", "fleet", "320,321")
        if self.relief:
            changes["practice.seats"] = "relief"
        if self.repeat is not None:
            changes["practice.repeat"] = self.repeat
        if self.rules is not None and not self.settings:
            changes["rules"] = preset(self.rules.lower())
        return settings.changed(changes)
