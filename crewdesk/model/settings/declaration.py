"""How a setting is declared, once, with its type, default, unit and help."""

from collections import Counter
from collections.abc import Mapping
from datetime import date, datetime, time
from typing import Annotated, Any, Self, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints
from pydantic import ValidationError as PydanticError
from pydantic_core import ErrorDetails, PydanticCustomError

from crewdesk.model.errors import InputError
from crewdesk.model.words import listing

LONGEST = 30 * 1440
DEAREST = 1e9
_A_MOMENT = "Give a date and a time, such as 2027-03-01T06:00:00+08:00"
# For the errors that pydantic words for programmers.
_REMEDIES = {
    "tuple_type": "Give a list in square brackets",
    "too_short": "Give at least {min_length} in the list",
    "too_long": "Give at most {max_length} in the list",
    "string_type": "Give text, in quotes",
    "string_too_short": "Fill it in",
    "string_too_long": "Give at most {max_length} characters",
    **dict.fromkeys(
        ("int_type", "int_parsing", "int_from_float"), "Give a whole number; times are in minutes"
    ),
    **dict.fromkeys(("float_type", "float_parsing"), "Give a plain number, such as 1250.5"),
    **dict.fromkeys(("bool_type", "bool_parsing"), "Give true or false"),
    **dict.fromkeys(("datetime_parsing", "datetime_from_date_parsing"), _A_MOMENT),
    **dict.fromkeys(("model_type", "dict_type", "dataclass_type"), "Give names with their values"),
}


def _not_a_switch(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("Give a number")
    return value


def _with_a_time(value: object) -> object:
    """Pydantic would take a number for seconds since 1970, and a date for its midnight."""
    if not isinstance(value, datetime) and not (isinstance(value, str) and ":" in value):
        raise ValueError(_A_MOMENT)
    return value


def _each_once(values: object) -> object:
    """Codes are put in capitals, after which one of two spellings would be lost."""
    codes = Counter(str(key).strip().upper() for key in values) if isinstance(values, dict) else {}
    if twice := [code for code, times in codes.items() if times > 1]:
        raise ValueError(f"Give {listing(twice)} only once")
    return values


Value = TypeVar("Value")
Moment = Annotated[datetime, BeforeValidator(_with_a_time)]
Whole = Annotated[int, BeforeValidator(_not_a_switch)]
Number = Annotated[float, BeforeValidator(_not_a_switch)]
Minutes = Annotated[int, Field(ge=0, le=LONGEST), BeforeValidator(_not_a_switch)]
Price = Annotated[float, Field(ge=0, le=DEAREST), BeforeValidator(_not_a_switch)]
Share = Annotated[float, Field(ge=0, le=1), BeforeValidator(_not_a_switch)]
Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Airport = Annotated[str, StringConstraints(strip_whitespace=True, to_upper=True, min_length=1)]
ByAirport = Annotated[dict[Airport, Value], BeforeValidator(_each_once)]


def setting(default: object, title: str, unit: str, help: str, **limits: Any) -> Any:
    """A field from which the form, the settings file and the docs are all made."""
    return Field(default, title=title, description=help, json_schema_extra={"unit": unit}, **limits)


def contradiction(name: str, message: str) -> PydanticCustomError:
    """An error between fields of one section, to be shown beside the field `name`."""
    return PydanticCustomError("contradiction", "{message}", {"name": name, "message": message})


class SettingsError(InputError):
    """Bad settings. `by_setting` maps a dotted name, such as rules.min_sit, to its message."""

    def __init__(self, by_setting: Mapping[str, str]) -> None:
        super().__init__(*(f"Setting {name}: {text}" for name, text in by_setting.items()))
        self.by_setting = dict(by_setting)

    def __reduce__(self) -> tuple[type[Self], tuple[dict[str, str]]]:
        return type(self), (self.by_setting,)


class Section(BaseModel):
    """A group of settings: checked when made, and never changed afterwards."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @classmethod
    def checked(cls, values: object) -> Self:
        """Build from plain data, or raise SettingsError."""
        try:
            return cls.model_validate(values)
        except PydanticError as error:
            # A list whose items were all refused is called too short as well.
            found = (e for e in error.errors() if not (e["type"] == "too_short" and e["input"]))
            raise SettingsError(dict(map(cls._explain, found))) from None

    def changed(self, changes: Mapping[str, object]) -> Self:
        """A checked copy with new values, by dotted name: {"rules.min_sit": 45}."""
        values = self.model_dump()
        for name, value in changes.items():
            *sections, last = name.split(".")
            target = values
            for section in sections:
                target = target.setdefault(section, {})
            target[last] = value.model_dump() if isinstance(value, Section) else value
        return self.checked(values)

    @classmethod
    def _explain(cls, error: ErrorDetails) -> tuple[str, str]:
        path = [str(part + 1) if isinstance(part, int) else part for part in error["loc"]]
        reason = error["msg"].removeprefix("Value error, ").replace("Input should", "It should")
        if error["type"] == "contradiction":
            path.append(error["ctx"]["name"])
        elif error["type"] in ("extra_forbidden", "unexpected_keyword_argument"):
            known = cls._names_in(path[:-1])
            reason = "There is no such setting. " + (
                f"The names here are {listing(known, most=40)}."
                if known
                else "Correct or remove it."
            )
        elif error["type"] == "missing":
            reason = "This is missing. Give it a value."
        else:
            if error["type"] in _REMEDIES:
                reason = _REMEDIES[error["type"]].format_map(error.get("ctx", {}))
            given = error["input"]
            shown = given.isoformat() if isinstance(given, date | time) else repr(given)
            reason = f"{shown} will not do. {reason}."
        return ".".join(path), reason

    @classmethod
    def _names_in(cls, path: list[str]) -> list[str]:
        if not path:
            return list(cls.model_fields)
        inner = cls.model_fields[path[0]].default
        return inner._names_in(path[1:]) if isinstance(inner, Section) else []
