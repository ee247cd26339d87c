"""Where a rule set asks less than the regulation whose name it bears."""

from crewdesk.model.settings.presets import preset_meant
from crewdesk.model.settings.rule_set import Rules


def is_part_checked(rules: Rules) -> bool:
    """Named for a regulation, but with only its duty table and basic rests."""
    return preset_meant(rules.name) not in (None, "paper") and rules.regulation == "none"


def looser_settings(rules: Rules) -> dict[str, str]:
    """A sentence for each setting that is looser, by its dotted name."""
    if is_part_checked(rules):
        return {"rules.regulation": f"Checked against only part of {rules.name}."}
    return {}
