"""Seeded random own rules and limits, over every word and construction of the language."""

from crewdesk.model.own_rules.known_names import known_names
from crewdesk.model.own_rules.language.kinds import FIGURES, GROUPS, Kind
from crewdesk.model.own_rules.language.vocabulary import WORDS, reachable
from crewdesk.model.words import hours

SUBJECTS = ["connection", "duty", "pairing"]


def random_own_rules(random, schedule, most=3):
    """For `Settings.changed`: one or more, on any subject, forbidden or priced."""
    writer, rules = Writer(random, schedule), []
    for number in range(random.randint(1, most)):
        on = random.choice(SUBJECTS)
        price = random.choice([None, None, 40, 700, 5000, writer.price(on), writer.price(on)])
        when = writer.condition(on)
        if price is None:  # or most schedules would have no legal pairing left
            when = f"({when}) and ({writer.condition(on, depth=0)})"
        rules.append({"name": f"Rule {number + 1}", "on": on, "when": when, "price": price})
    return rules


def random_plan_limits(random, schedule, bases, most=2):
    """They may well leave no plan."""
    writer, limits = Writer(random, schedule), []
    for number in range(random.randint(1, most)):
        limit = {"name": f"Limit {number + 1}", "base": random.choice([None, *bases])}
        if random.random() < 0.4:
            limit["most_crews_away"] = random.randint(1, 4)
        else:
            limit["when"] = random.choice(["days == 1", writer.condition("pairing", depth=1)])
            shares = (0, 0.34), (0, 0.5), (0.25, 1), (0.5, 1), (0.2, 0.8)
            limit["lowest"], limit["highest"] = random.choice(shares)
        limits.append(limit)
    return limits


class Writer:
    def __init__(self, random, schedule):
        self.random, self.schedule = random, schedule

    def condition(self, scope, depth=2):
        choice, draw = self.random.choice, self.random.random()
        if depth and draw < 0.3:
            left, right = (self.condition(scope, depth - 1) for _ in range(2))
            return f"{choice(['', '', 'not '])}({left} {choice(['and', 'or'])} {right})"
        if depth and draw < 0.45 and GROUPS[scope]:
            group, inner = choice(list(GROUPS[scope].items()))
            where = f"{group.value} where {self.condition(inner, depth - 1)}"
            return choice([f"any({where})", f"all({where})", f"count({where}) {self.test()}"])
        if depth and draw < 0.6:
            kind = choice([Kind.NUMBER, Kind.MINUTES])
            return f"{self.figure(scope, kind, depth)} {self.test(kind)}"
        name, word = choice(list(choice([WORDS[scope], reachable(scope)]).items()))
        if word.kind is Kind.TRUTH:
            return choice([name, name, f"not {name}", f"(not {name}) == true"])
        return f"{name} {self.test(word.kind)}"

    def test(self, kind=Kind.NUMBER):
        one, other = sorted(
            (self.value(kind), self.value(kind)), key=lambda text: (len(text), text)
        )
        tests = [f"== {one}", f"!= {one}", f"in [{one}, {other}]", f"not in [{one}, {other}]"]
        if kind in (*FIGURES, Kind.DATE):
            tests += [f"{sign} {self.value(kind)}" for sign in ("<", "<=", ">", ">=") * 2]
            tests += [f"between {one} and {other}", f"not between {one} and {other}"]
        if kind in (Kind.CLOCK, Kind.WEEKDAY):
            tests.append(f"between {other} and {one}")
        return self.random.choice(tests)

    def value(self, kind):
        choice = self.random.choice
        if kind is Kind.NUMBER:
            return str(choice([0, 1, 1, 2, 2, 3, 4]))
        if kind is Kind.MINUTES:
            return hours(choice([0, 45, 60, 120, 240, 360, 600, 810, 900, 1800]))
        if kind is Kind.CLOCK:
            return hours(60 * self.random.randint(0, 23))
        if kind is Kind.DATE:
            return str(choice(self.schedule.flights).departure.date())
        return f'"{choice(known_names(self.schedule, kind) or ["ZZ"])}"'

    def figure(self, scope, kind, depth):
        choice, draw = self.random.choice, self.random.random()
        if depth and draw < 0.4 and GROUPS[scope]:
            group, inner = choice(list(GROUPS[scope].items()))
            where = choice(["", f" where {self.condition(inner, depth - 1)}"])
            value = self.figure(inner, kind, depth - 1)
            return f"{choice(['sum', 'min', 'max'])}({value} of {group.value}{where})"
        if depth and draw < 0.8:
            left, right = (self.figure(scope, kind, depth - 1) for _ in range(2))
            sums = f"({left} + {right})", f"({left} - {right})", f"({left} - {self.value(kind)})"
            scaled = f"{choice([2, -1, 0.5])} * {left}", f"{left} / {choice([2, -3])}"
            # A divisor that can't be zero, and now and then one that can.
            ratio = f"{left} / ({right} + {choice([0.3, 0.3, 0.3, 0])})"
            return choice([*sums, *scaled, ratio, f"{choice(['min', 'max'])}({left}, {right})"])
        names = [name for name, word in reachable(scope).items() if word.kind is kind]
        if kind is Kind.MINUTES and GROUPS[scope]:
            names += ["minutes_within(05:00, 09:00)", "minutes_within(20:00, 02:00)"]
        return choice(names or [self.value(kind)])

    def price(self, scope):
        if self.random.random() < 0.5:
            return f"300 * {self.figure(scope, Kind.NUMBER, 1)}"
        return f"2 * ({self.figure(scope, Kind.MINUTES, 1)} - {self.value(Kind.MINUTES)})"
