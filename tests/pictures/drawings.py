"""A duty, a pairing and slack, drawn to scale as SVG."""

from html import escape

from crewdesk.ui.theme import LIGHT

_WIDTH, _LEFT, _RIGHT, _BAR = 760, 90, 30, 28
_FILLS = {
    "flight": (LIGHT.accent_soft, LIGHT.accent, ""),
    "deadhead": (LIGHT.surface, LIGHT.muted, ' stroke-dasharray="4 3"'),
    "ground": (LIGHT.hover, LIGHT.outline, ""),
    "late": (LIGHT.warning_soft, LIGHT.warning, ""),
    "spare": (LIGHT.good_soft, LIGHT.good, ""),
}


class Drawing:
    """Times are written "8:05", or "32:05" for the next day."""

    def __init__(self, title, start, end, height, left=_RIGHT):
        self._title, self._height, self._left = title, height, left
        self._start, self._end = _minutes(start), _minutes(end)
        self._parts = []

    def x(self, time):
        share = (_minutes(time) - self._start) / (self._end - self._start)
        return round(self._left + share * (_WIDTH - self._left - _RIGHT), 1)

    def words(self, x, y, text, ink=LIGHT.text, anchor="middle"):
        place = f'x="{x:.1f}" y="{y}" text-anchor="{anchor}"'
        self._parts.append(f'<text {place} fill="{ink}">{escape(text)}</text>')

    def bar(self, y, start, end, text="", kind="flight"):
        left, right, (fill, ink, dashes) = self.x(start), self.x(end), _FILLS[kind]
        place = f'x="{left}" y="{y}" width="{right - left:.1f}" height="{_BAR}" rx="3"'
        self._parts.append(f'<rect {place} fill="{fill}" stroke="{ink}"{dashes}/>')
        if text:
            self.words((left + right) / 2, y + 18, text)

    def gap(self, y, start, end, text):
        left, right = self.x(start), self.x(end)
        self._line(f"M{left} {y + _BAR - 6}H{right}")
        self.words((left + right) / 2, y + 14, text, LIGHT.muted)

    def span(self, y, start, end, text):
        left, right = self.x(start), self.x(end)
        self._line(f"M{left} {y - 6}V{y}H{right}V{y - 6}")
        self.words((left + right) / 2, y + 16, text)

    def mark(self, y, time, text):
        self._line(f"M{self.x(time)} {y - 6}V{y}")
        self.words(self.x(time), y - 11, text, LIGHT.muted)

    def svg(self):
        size = f'width="{_WIDTH}" height="{self._height}"'
        lines = [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {_WIDTH} {self._height}" '
            'font-family="sans-serif" font-size="12">',
            f"<title>{self._title}</title>",
            f'<rect {size} fill="white"/>',
            *self._parts,
            "</svg>\n",
        ]
        return "\n".join(lines)

    def _line(self, path):
        self._parts.append(f'<path d="{path}" fill="none" stroke="{LIGHT.muted}"/>')


def duty():
    page, y = Drawing("A duty", "6:45", "16:15", 160), 36
    page.bar(y, "7:00", "8:00", "Briefing", "ground")
    page.bar(y, "8:00", "9:45", "HKG–TPE")
    page.gap(y, "9:45", "10:45", "Sit")
    page.bar(y, "10:45", "12:35", "TPE–HKG")
    page.gap(y, "12:35", "13:20", "Sit")
    page.bar(y, "13:20", "15:30", "HKG–MNL")
    page.bar(y, "15:30", "16:00", "", "ground")
    page.mark(y, "7:00", "Report 07:00")
    page.mark(y, "16:00", "Release 16:00")
    page.words(page.x("15:50"), y + 44, "Debriefing", LIGHT.muted)
    page.span(y + 58, "7:00", "15:30", "Flight duty period (FDP) 8:30")
    page.span(y + 94, "7:00", "16:00", "Duty period 9:00")
    return page


def pairing():
    page, y = Drawing("A pairing", "6:00", "62:00", 160), 36
    legs = {
        "Duty 1": ("7:00", "16:00", [("8:00", "9:45"), ("10:45", "12:35"), ("13:20", "15:30")]),
        "Duty 2": ("31:00", "40:00", [("32:00", "34:15"), ("35:30", "39:30")]),
        "Duty 3": ("55:00", "60:30", []),
    }
    for name, (report, release, flights) in legs.items():
        page.bar(y, report, release, "", "ground")
        for flight in flights:
            page.bar(y, *flight)
        page.span(y + 42, report, release, name)
    page.bar(y, "56:00", "60:00", "DH", "deadhead")
    page.gap(y, "16:00", "31:00", "Layover at MNL 15:00")
    page.gap(y, "40:00", "55:00", "Layover at SIN 15:00")
    page.mark(y, "7:00", "Base HKG")
    page.mark(y, "60:30", "Base HKG")
    page.span(y + 94, "7:00", "60:30", "Time away 53:30")
    return page


def slack():
    page = Drawing("Slack", "8:50", "11:50", 220, left=_LEFT)
    for y, name in ((36, "In time"), (136, "Affected")):
        page.words(12, y + 18, name, anchor="start")
        page.bar(y, "8:50", "9:30", "First flight")
        page.mark(y, "9:30", "Due 09:30")
        page.mark(y, "10:45", "Next due 10:45")
    page.bar(36, "9:30", "9:50", "0:20 late", "late")
    page.bar(36, "9:50", "10:20", "Minimum sit", "ground")
    page.bar(36, "10:20", "10:45", "", "spare")
    page.bar(36, "10:45", "11:25", "Next flight")
    page.span(78, "10:20", "10:45", "Slack 0:25, a buffer")
    page.bar(136, "9:30", "10:35", "1:05 late", "late")
    page.bar(136, "10:35", "11:05", "Minimum sit", "ground")
    page.bar(136, "11:05", "11:45", "Next flight")
    page.span(178, "10:45", "11:05", "Slack −0:20: it waits for its crew")
    return page


def _minutes(time):
    hour, minute = time.split(":")
    return 60 * int(hour) + int(minute)


DRAWINGS = {"duty": duty, "pairing": pairing, "slack": slack}
