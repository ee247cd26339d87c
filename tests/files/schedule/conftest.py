import pytest

from crewdesk.files.schedule import ImportOptions, read_schedule
from crewdesk.model.errors import InputError


@pytest.fixture
def read(tmp_path):
    """read(text or bytes, **options). Lines of text may be indented."""

    def read(content, name="flights.csv", **options):
        if isinstance(content, str):
            content = "\n".join(
                line.lstrip(" ") for line in content.lstrip("\n").split("\n")
            ).encode()
        (tmp_path / name).write_bytes(content)
        return read_schedule([tmp_path / name], ImportOptions(**options))

    return read


@pytest.fixture
def refusal(read):
    """The message for a file that must not import."""

    def refusal(content, **options):
        with pytest.raises(InputError) as error:
            read(content, **options)
        return str(error.value)

    return refusal
