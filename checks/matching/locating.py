"""Finds the table of every strip: the most telling strips first, and their like on other pages."""

from collections.abc import Callable

import numpy as np

from ...tables.almanac.local_risings import PLACE
from ...tables.arrays import Array
from ...tables.catalogue import catalogue, printed_with
from ...tables.definition import Table
from ..files.words import Placing
from ..hints import Hints
from .accounts import why_foreign
from .atoms import FREE
from .believing import LARGE_FILE, TINY_FILE, Belief, is_small
from .completing import borne_out, like_its_neighbours, moved, refined, repeats, set_aside_uncovered
from .confirming import confirm_arguments
from .cues import NEAR, OWN, is_a_magnitude
from .differences import DerivedFigures
from .entering import Entering
from .fitting import remembering
from .insisting import insisted
from .labels import body_of_row, by_label
from .placing import Trial, suited, tie, trials
from .priors import Priors
from .readings import looks_like, styles
from .searching import ENOUGH, Proposal, Sample
from .survey import Strip, remembered
from .tokens import DAY
from .vocabulary import names_a_value
from .ways import Match, Plan, Reach

_BUDGET = 3_500_000
"""The work that searches may spend in vain on a file under 1 MB. A step is about a microsecond."""
_RESERVE = 700_000
"""What may be spent after that, and only on the tables that a page is known or said to hold."""
_EARNED_BY_A_FIGURE = 25
_PAGE_BUDGET, _FAIR_SWEEPS = 600_000, 2
"""What a page may spend in vain before the other pages have had their turn."""
_SURE = ENOUGH + 4
_LIKELIEST_TABLES, _RECENT_TABLES = 10, 10
_SHORT, _MOST_SAMPLED = 6, 6
_SAME_PLACE = 1.5
_WIDE_GRID, _SMALL_FILE = 8, 1500
_MOST_SWEEPS, _THOROUGH_STRIPS = 6, 3


Weighed = tuple[Table, dict[str, float]]
"""A table, and the prior weights of its columns."""


class Locator:
    def __init__(
        self, entering: Entering, hints: Hints, progress: Callable[[int, int], None]
    ) -> None:
        self.entering, self._hints, self._progress = entering, hints, progress
        self._atoms = entering.survey.atoms
        self.tables = list(map(remembering, _tables_to_try(hints)))
        self.matches: list[Match] = []
        self.differences = DerivedFigures(entering, hints.settings)
        self.nearest: Proposal | None = None
        """The best plan that was not believed."""
        self.work_left = _BUDGET * (
            1 if hints.file_bytes < 1e6 else min(hints.file_bytes / 5e5, 12)
        )
        self.gave_up = False
        self._in_vain = np.zeros(len(self._atoms.words.pages))
        self._page_budget = max(self.work_left / len(self._in_vain), _PAGE_BUDGET)
        self._known: dict[str, Table] = {}
        """The tables that have been found, the latest last."""
        self._strips: list[Strip] = []
        self._places = np.empty((0, 6))
        self._astray: list[tuple[Trial, Array]] = []
        self._taken: set[Strip] = set()
        self._tried, self._waiting = np.zeros(self._atoms.count + 1, bool), False
        self._placed, self._thorough = 0, 0

    def run(self) -> list[Strip]:
        """Returns the strips that are left."""
        strips = [s for s in self.entering.survey.strips() if self.entering.reader.told(s) != "-"]
        strips = list(by_label(self.entering.survey, strips))
        self._total = sum(len(strip.rows) for strip in strips)
        self._belief = Belief(self.entering, bool(self._hints.table), self._total)
        # The likely ways are tried on every strip before the unlikely are tried on any.
        for reach in (Reach.LIKELY, Reach.UNLIKELY, Reach.LIKELY):
            for sweep in range(_MOST_SWEEPS):
                before, self._waiting = len(self.matches), False
                self._in_vain[:] = 0 if sweep < _FAIR_SWEEPS else -np.inf
                strips = self._sweep(strips, reach)
                if len(self.matches) == before and not self._waiting:
                    break
            strips = self._complete(strips)
        for trial, rows in self._astray:  # they fit nothing else, so they are this table's faults
            rows = rows & (self._atoms.state[trial.strip.run[trial.rows]] == FREE)
            if rows.any() and self._tried[trial.strip.run[trial.rows[rows]]].any():
                self.matches.append(tie(self.entering, trial, rows))
        self.gave_up, self.work_left = self.work_left <= 0, max(self.work_left, _BUDGET / 4)
        for strip in sorted(self._free(strips), key=lambda strip: -len(strip.rows)):
            if self.work_left <= 0:
                break
            self.work_left -= 100 + 200 * bool(self.entering.matches[strip.page])
            belief, counts = self._belief, self.entering.survey.counts_up(strip)
            declared = belief.is_declared(strip) and not belief.is_declared(strip, "arguments")
            declared &= self._atoms.in_cells or not counts  # its heading may be its neighbour's
            if declared or not confirm_arguments(self.entering, strip, True):
                self._insist(strip)
        return self._free(strips)

    def _complete(self, strips: list[Strip]) -> list[Strip]:
        """This is cheap, so it is done even when the search has spent its budget."""
        left = self._rest = list[Strip]()
        for each in self._free(strips):
            if not (strip := self._left_of(each)):
                continue
            if not self._follow(strip):
                self.differences.take(strip, True)
                left += filter(None, [self._left_of(strip)])
        return left

    def _follow(self, strip: Strip) -> bool:
        """Whether it can be read as a column beside it was, which is far cheaper than a search."""
        if trial := next(like_its_neighbours(self.entering, strip, self._hints.settings), None):
            self._tie(trial, suited(self.entering.survey, trial))
        return bool(trial)

    def _free(self, strips: list[Strip]) -> list[Strip]:
        if not strips:
            return []
        lengths = np.array([len(strip.rows) for strip in strips])
        free = self._atoms.state[np.concatenate([strip.atoms for strip in strips])] == FREE
        counts = np.add.reduceat(free.astype(np.int32), np.cumsum(lengths) - lengths)
        found = [(strips[i], counts[i] == lengths[i]) for i in np.flatnonzero(counts).tolist()]
        return [
            left for strip, whole in found if (left := strip if whole else self._left_of(strip))
        ]

    def _left_of(self, strip: Strip) -> Strip | None:
        free = self._atoms.state[strip.atoms] == FREE
        return strip if free.all() else strip.only(strip.rows[free]) if free.any() else None

    def _sweep(self, strips: list[Strip], reach: Reach) -> list[Strip]:
        atoms, self._strips = self._atoms, self._free(strips)
        tops = np.array([strip.top for strip in self._strips], int)
        ends = np.array([strip.run[strip.rows[-1]] for strip in self._strips], int)
        facts = [
            (s.page, s.x, s.lane, atoms.left[s.label] if s.label >= 0 else np.nan)
            for s in self._strips
        ]
        self._places = np.column_stack([np.reshape(facts, (-1, 4)), atoms.y(tops), atoms.y(ends)])
        self._open = np.ones(len(tops), bool)
        self._index = {strip: index for index, strip in enumerate(self._strips)}
        left = self._rest = list[Strip]()
        for index in np.argsort(self._ranks(), kind="stable").tolist():
            if self._strips[index] in self._taken:
                continue
            spent = self._in_vain[self._strips[index].page] > self._page_budget
            if not self._open[index] or self.work_left <= -_RESERVE or spent:
                self._waiting |= bool(spent)
                left.append(self._strips[index])
                continue
            self._open[index] = False
            strip = self._left_of(self._strips[index])
            if strip and not self._locate(strip, reach):
                left.append(strip)
        return left

    def _ranks(self) -> list[float]:
        """Long strips with decimals go first, and then whole numbers from right to left."""
        atoms, strips = self._atoms, self._strips
        middles = np.array([s.run[s.rows[len(s.rows) // 2]] for s in strips], int)
        lengths = np.array([len(strip.rows) for strip in strips])
        spots = np.round(self._places[:, [1, 4]] / 3) @ (1, 10_000)
        _, spot, alike = np.unique(spots, return_inverse=True, return_counts=True)
        size = np.floor(np.log((lengths * alike[spot]).clip(1, 40)) / np.log(3))
        led = atoms.whole[middles - 1] & atoms.tight(middles)
        decimals = atoms.places[middles] > 0
        across = middles - atoms.line_start[atoms.line[middles]]
        if not self.entering.survey.ragged.any():
            across = self._places[:, 1].clip(0, 999)
        order = np.where(decimals, across - 1000 * led, 1000 - across) / 4000
        order += [5 * self._tells_little(strip) for strip in strips]
        return list((order - 2 * size - decimals - 100 * (lengths > 2)).tolist())

    @remembered
    def _tells_little(self, strip: Strip) -> bool:
        """Whether it counts up as an argument does, or is level, or is a sum worked in prose."""
        atoms, survey, own = self._atoms, self.entering.survey, strip.atoms[:60]
        if len(own) > 2 and survey.prose[atoms.line[own]].mean() > 0.5:
            return (
                len({*zip(atoms.places[own].tolist(), atoms.sign[own].tolist(), strict=True)}) > 2
            )
        if len(own) <= 6:
            return False
        led = atoms.tight(own) & atoms.whole[own - 1]
        sizes = set((atoms.size[own] + np.where(led, 60 * atoms.size[own - 1], 0)).tolist())
        apart = atoms.sign[strip.top] or np.diff(strip.lines[:9]).min() > 1
        critical = apart and atoms.places[strip.top]  # its corrections count up too
        level = len(sizes) < min(len(strip.rows) / 4, 8) and max(sizes) < 10
        return level or (survey.counts_up(strip) and not critical)

    def _locate(self, strip: Strip, reach: Reach) -> bool:
        entering = self.entering
        if self._atoms.goes_on[strip.atoms[:30]].all():
            return False
        declared = self._belief.is_declared(strip)
        if len(strip.run) > 2 and not declared and confirm_arguments(entering, strip, False):
            return True
        if not declared and self.differences.take(strip, False):
            self._rest += filter(None, [self._left_of(strip)])
            return True
        if not (
            (declared and not entering.survey.prose[strip.span[0]]) or self._is_in_a_table(strip)
        ) or (
            not declared
            and self._belief.is_declared(strip, "arguments")
            and len(entering.reader.heading_names(strip)) == 1
            and not entering.survey.is_under_a_number(strip)
            and not self._is_time_of_its_date(strip)
        ):
            return False
        if reach and (len(strip.rows) < 3 or "widely" in strip.memo or self.work_left <= 0):
            return False
        if reach and self._atoms.in_cells and why_foreign(entering, strip):
            return False
        if self._is_lead(strip):  # it waits for what may be its minutes, and seldom does without
            waits = 2 * self._tried[strip.atoms[:30] + 1].sum() < len(strip.atoms[:30])
            self._waiting |= bool(waits)
            if waits or reach or self._total > _SMALL_FILE:
                return False
        self._tried[strip.atoms] = True
        if len(strip.rows) >= _SHORT and not declared and self._follow(strip):
            self._repeat(self.matches[-1].plan, strip, self._alike(strip))
            return True
        # A search is made again only if more has been found beside the strip.
        seen = len(entering.neighbours(strip))
        if strip.memo.get("searched") == seen and not reach:
            return False
        strip.memo["widely" if reach else "searched"], alike = seen, self._alike(strip)
        elsewhere = [other for other in alike if other.page != strip.page]
        fellows = [other for other in alike if other.label == strip.label >= 0] or elsewhere
        fellows = fellows[:: len(fellows) // _MOST_SAMPLED + 1] * (len(strip.rows) < _SHORT)
        sample = Sample(entering, [strip, *fellows], self._hints.settings)
        proposals = self._search(sample, reach, bool(seen))
        placed = self._placed
        plan = next((p.plan for p in proposals if self._accept(p, strip)), None)
        if plan:
            self._repeat(self.matches[-1].plan, strip, alike)
        earned = _EARNED_BY_A_FIGURE * (self._placed - placed)
        self.work_left -= max(sample.work + 2500 - earned, 0) / (10 if plan else 1)
        self._in_vain[strip.page] += -_PAGE_BUDGET if plan else sample.work
        if not plan:  # two searches are enough for strips that stand alike
            failures = strip.memo.get("failures", 0) + 1
            for other in alike if strip.label >= 0 else elsewhere:
                other.memo["failures"] = failures
                self._open[self._index[other]] &= failures < 2
        return bool(plan)

    def _is_time_of_its_date(self, strip: Strip) -> bool:
        """Whether it shares its cells with dates, as in a list of events."""
        atoms, top = self._atoms, strip.top
        before = np.arange(max(top - 3, 0), top)
        return bool(((atoms.kind[before] == DAY) & (atoms.word[before] == atoms.word[top])).any())

    def _is_in_a_table(self, strip: Strip) -> bool:
        """A figure or two must be labelled, or stand beside others, or be all that there is."""
        fewest = 3 if self._total < LARGE_FILE else _SHORT
        if self.entering.reader.told(strip) or len(strip.rows) >= fewest or strip.label >= 0:
            return True
        survey, reader = self.entering.survey, self.entering.reader
        if survey.sentences[strip.span[0]] and len(strip.rows) < 3:
            return is_a_magnitude(self._atoms, strip.top)
        if names_a_value(reader.label_text(strip)):
            return True
        if body_of_row(self._atoms, strip.span[0]) in ("sun", "moon", "aries") and self.matches:
            return True
        if survey.prose[strip.span[0]]:
            return False
        return (
            self._total < TINY_FILE
            or (len(strip.rows) > 1 and self._total < LARGE_FILE)
            or bool(self.entering.neighbours(strip))
        )

    def _search(self, sample: Sample, reach: Reach, beside: bool) -> list[Proposal]:
        """From the tables just found, to the likely ones, and then to any."""
        strip = sample.strip
        again = "tried" in strip.memo and not reach
        if self._known and len(strip.rows) > 2 and not again:
            recent = self._ranked(strip, list(self._known.values())[-_RECENT_TABLES:])
            found = self._proposals(sample, Reach.BESIDE, recent[:4])
            if found and found[0].is_close and found[0].weight > _SURE:
                table = found[0].plan.table
                here = table.name in self.entering.tables_on(strip.page)
                likes = [way.like.plan.table for way in found[0].plan.ways if way.like]
                plain = styles(found[0].plan.column.quantity)[found[0].plan.style] <= 1
                if (
                    here
                    and plain
                    and (table.sides[0] == ["ut"] or all(other is table for other in likes))
                ):
                    return found
        if self.work_left <= 0:
            cues, here = self.entering.reader.cues(strip), self.entering.tables_on(strip.page)
            said = [t for t in self.tables if t.name in here or cues.is_titled(t)]
            return self._proposals(sample, Reach.LIKELY, self._ranked(strip, said)[:2])
        tables = self._ranked(strip, self.tables)
        if again and len(strip.rows) > 2:  # only what it shares with new neighbours is new
            likely = strip.memo["near"] | ({t.name for t, _ in tables[:4]} - strip.memo["tried"])
            near = [pair for pair in tables if pair[0].name in likely]
            found = self._proposals(
                sample, Reach.BESIDE, self._likeliest(strip, tables, _LIKELIEST_TABLES)
            )
            return (
                found
                if found and found[0].is_close
                else self._proposals(sample, reach, near) or found
            )
        # A page that has yielded many strips of its title's table will hardly hold another.
        settled = len(self.entering.matches[strip.page]) > 3 and self._total > _SMALL_FILE * 3
        best = [max(weights.values()) for _, weights in tables[:3]]
        settled &= len(best) > 2 and best[0] > best[2] + 2 and len(strip.rows) < 2 * _SHORT
        count = 2 if settled else _LIKELIEST_TABLES // (1 + (self._total > LARGE_FILE))
        likeliest = self._likeliest(strip, tables, count)
        found = self._proposals(sample, Reach.LIKELY, likeliest)
        # Words may mislead, so the first few strips of a bare page are tried in every table.
        bare = not self.entering.matches[strip.page] and len(strip.rows) >= _SHORT
        titled = [
            pair for pair in tables[:4] if self.entering.reader.cues(strip).is_titled(pair[0])
        ]
        if bare and not found and not reach and titled:  # its title may be all that the page gives
            found = self._proposals(sample, Reach.UNPRINTED, titled[:2])
            found = [each for each in found if each.exact and each.weight > 1.5 * _SURE]
        if (
            (bare or strip.label >= 0)
            and not found
            and not reach
            and self._thorough < _THOROUGH_STRIPS
        ):
            self._thorough += 1
            found = self._proposals(
                sample, Reach.LIKELY, [pair for pair in tables if pair not in likeliest]
            )
        if reach and not found:
            found = self._proposals(sample, reach, tables[: 12 if beside else None])
        if found and not self.entering.matches[strip.page]:
            found = self._or_simpler(sample, found, tables)
        sure = found and (found[0].exact or (found[0].is_close and found[0].weight > _SURE))
        if sample.count > 3 and (not sure if found else reach):
            best = {proposal.plan.table.name for proposal in found[:2]}
            tables = [pair for rank, pair in enumerate(tables) if pair[0].name in best or rank < 2]
            found = self._proposals(sample, Reach.UNPRINTED, tables) or found
        return found

    def _likeliest(self, strip: Strip, tables: list[Weighed], count: int) -> list[Weighed]:
        """The first few, and for a column of any length those that go with the page's own."""
        here = self.entering.tables_on(strip.page) if len(strip.rows) > 3 < count else ()
        kin = frozenset().union(*map(printed_with, here))
        return [pair for rank, pair in enumerate(tables) if rank < count or pair[0].name in kin]

    def _or_simpler(
        self, sample: Sample, found: list[Proposal], tables: list[Weighed]
    ) -> list[Proposal]:
        """With an argument held still, many a table comes to a simpler one, such as the sines."""
        plan = found[0].plan
        if plan.table.is_of_nature or all(way.lane >= 0 for way in plan.ways):
            return found
        count = len(plan.ways)
        simpler = [(t, w) for t, w in tables if len(t.arguments) < count and not t.is_of_nature]
        found = found + self._proposals(sample, Reach.LIKELY, simpler)
        return sorted(found, key=lambda proposal: -proposal.weight)

    def _ranked(self, strip: Strip, tables: list[Table]) -> list[Weighed]:
        """The tables that a strip may be of, the likeliest first, with their columns' weights."""
        bonus = OWN * bool(self._hints.table)
        priors = Priors(self.entering, strip, self._known)
        weights = [(table, priors.of(table)) for table in tables]
        found = [(t, {name: w + bonus for name, w in own.items()}) for t, own in weights if own]
        survey, cues = self.entering.survey, self.entering.reader.cues(strip)
        here = self.entering.tables_on(strip.page)

        def by_words(pair: Weighed) -> float:
            titled = cues.of_table(pair[0]) > NEAR + 0.9
            return max(pair[1].values()) + 3 * titled + 1.5 * (pair[0].name in here)

        def by_look(pair: Weighed) -> float:
            columns = (column for column in pair[0].values if column.name in pair[1])
            return max(pair[1][c.name] + 9 * looks_like(survey, strip, c.quantity) for c in columns)

        lists = (sorted(found, key=key, reverse=True) for key in (by_words, by_look))
        return list({p[0].name: p for pair in zip(*lists, strict=True) for p in pair}.values())

    def _proposals(self, sample: Sample, reach: Reach, tables: list[Weighed]) -> list[Proposal]:
        strip, found, sure_at = sample.strip, list[Proposal](), -np.inf
        for table, weights in tables:
            if max(weights.values()) < sure_at - 0.3 or sample.work > self.work_left + _RESERVE:
                continue
            strip.memo.setdefault("tried", set()).update([table.name] * (reach > Reach.BESIDE))
            for proposal in sample.weigh(table, weights, reach):
                found.append(proposal)
                if proposal.weight >= (_SURE if proposal.is_close else 2 * _SURE):
                    sure_at = max(
                        sure_at, weights[proposal.plan.column.name] - 3 * (not proposal.exact)
                    )
        found.sort(key=lambda proposal: -proposal.weight)
        strip.memo.setdefault("near", set()).update(
            p.plan.table.name for p in found[:3] if p.weight > 0
        )
        if found and found[0].weight < ENOUGH:
            found[:2] = [self._with_the_rest(sample, proposal) for proposal in found[:2]]
            found.sort(key=lambda proposal: -proposal.weight)
        if found and found[0].weight > (self.nearest.weight if self.nearest else ENOUGH / 2):
            self.nearest = found[0]
        return [p for p in found[:3] if p.weight >= ENOUGH and not self._is_part(strip, p.plan)]

    def _with_the_rest(self, sample: Sample, proposal: Proposal) -> Proposal:
        """A few figures that change slowly say little, but a column or a grid of them says more."""
        strip, plan, weight = sample.strip, proposal.plan, proposal.weight
        plain = plan.style.worth == 1 or not plan.table.is_of_nature
        if not (proposal.exact and plain and weight > ENOUGH / 3 and len(strip.rows) >= _SHORT):
            return proposal
        sample.work += 3000
        beside = [other for other in self._level_with(strip) if len(other.rows) >= _SHORT]
        if witnesses := borne_out(self.entering, plan, strip, beside, self._hints.settings):
            return proposal._replace(weight=weight + 0.3 * witnesses, witnessed=True)
        slow = "refraction" not in plan.table.settings and np.ptp(
            self._atoms.size[strip.atoms[:99]]
        )
        if slow and len(strip.rows) > sample.count + _SHORT:
            for trial in trials(self.entering, {strip: plan}, self._hints.settings):
                identical = (trial.gaps <= 0.55).sum()
                if not is_small(trial) or self._belief.is_suggested(trial):
                    weight += 0.3 * (identical - sample.count) - 1.5 * (len(trial.gaps) - identical)
        return proposal._replace(weight=max(weight, proposal.weight))

    def _level_with(self, strip: Strip) -> list[Strip]:
        """The other strips on its lines, the nearest first."""
        page, x, _, _, top, bottom = self._places.T
        first, last = self._atoms.y(strip.atoms[[0, -1]]).tolist()
        found = np.flatnonzero((page == strip.page) & (top < last) & (bottom > first))
        strips = [self._strips[i] for i in found[np.argsort(np.abs(x[found] - strip.x))].tolist()]
        return self._free([other for other in strips[:_WIDE_GRID] if other.lane != strip.lane])

    def _is_lead(self, strip: Strip) -> bool:
        """Whether these look like the degrees of figures whose minutes have not been located."""
        atoms, own = self._atoms, strip.atoms[:30]
        after = own + 1
        minutes = atoms.tight(after) & (atoms.size[after] < 60) & (atoms.state[after] == FREE)
        minutes &= (atoms.sign[after] == 0) & (atoms.name[after] == 0)
        return bool((atoms.whole[own] & minutes).mean() > 0.8)

    def _is_part(self, strip: Strip, plan: Plan) -> bool:
        sexagesimal = plan.column.quantity.unit in ("° ′", "h m s") and plan.style.parts < 3
        after = strip.atoms[:30] + 1
        atoms, last = self._atoms, np.minimum(after + 1, self._atoms.count)
        finer = (atoms.places[after] > 0) | (atoms.tight(last) & (atoms.places[last] > 0))
        finer = finer.mean() > 0.8 or atoms.glued[after].all()
        return bool(sexagesimal and finer and self._is_lead(strip))

    def _accept(self, proposal: Proposal, strip: Strip) -> bool:
        plans = [plan := proposal.plan]
        if PLACE[1] in plan.table.arguments:  # a sample may be too short to show summer time
            plans.append(plan._replace(as_printed=not plan.as_printed))
            if not self.entering.localities.place(strip.page):  # a list of places seldom keeps it
                plans.sort(key=lambda each: each.as_printed)
        tried = [t for p in plans for t in trials(self.entering, {strip: p}, self._hints.settings)]
        rows = min((len(trial.gaps) for trial in tried), default=0)
        for first in sorted(tried, key=lambda trial: -(trial.gaps[:rows] <= 1.5).sum())[:1]:
            trial = refined(self.entering, first, self._hints.settings)
            taken = suited(self.entering.survey, trial)
            witnessed = proposal.witnessed and trial.is_identical(0.9)
            if witnessed or self._belief.holds(trial, trial.gaps[taken[: len(trial.gaps)]]):
                self._tie(trial, taken)
                return True
        return False

    def _tie(self, trial: Trial, taken: Array) -> None:
        self.matches.append(tie(self.entering, trial, taken))
        self._known.pop(trial.plan.table.name, None)
        self._known[trial.plan.table.name] = trial.plan.table
        self._placed += int(taken.sum()) * trial.plan.style.parts
        self._progress(min(self._placed, self._total), self._total)
        if taken.sum() < len(trial.strip.rows):
            set_aside_uncovered(self.entering, trial.plan, trial.strip)
            astray = ~taken
            astray[: len(trial.gaps)] &= trial.gaps == trial.gaps
            places = trial.strip.rows.searchsorted(trial.rows)
            part = np.cumsum(np.diff(places, prepend=0) > 1)
            astray &= np.isin(part, part[taken])  # with no break between them and the rest
            if astray.sum() >= 3 and (not is_small(trial) or self._atoms.in_cells):
                self._astray.append((trial, astray))
            rest = np.setdiff1d(trial.strip.rows, trial.rows[taken])
            breaks = np.flatnonzero(np.diff(trial.strip.rows.searchsorted(rest)) > 1) + 1
            for rows in np.split(rest, breaks)[:200]:
                self._rest.append(trial.strip.only(rows))

    def _alike(self, strip: Strip) -> list[Strip]:
        """The open strips in its place on other pages, or in line with it on its own."""
        page, x, lane, label, top, bottom = self._places.T
        first, last = self._atoms.y(strip.atoms[[0, -1]]).tolist()
        same_page, short = page == strip.page, len(strip.rows) < _SHORT
        level = np.minimum(bottom, last) - np.maximum(top, first) >= (last - first) / 2 - 0.4
        level &= bottom - top <= 2 * (last - first) + 3 + 30 * (not short)
        alike = ~same_page & level & (np.abs(x - strip.x) < _SAME_PLACE)
        alike &= not self.entering.survey.ragged[strip.page]
        exact = self._atoms.words.pages[strip.page].placing == Placing.EXACT
        alike |= same_page & (lane == strip.lane) & (not exact)
        flush = (np.abs(top - first) < 0.4) | (np.abs(bottom - last) < 0.4)
        across = same_page & flush & level
        if strip.label >= 0:  # the rest of its row, and that row on other pages
            alike = level & (np.abs(label - self._atoms.left[strip.label]) < _SAME_PLACE)
        elif across.sum() > _WIDE_GRID:  # with the blocks of the same depth above and below
            alike |= across | (same_page & (np.abs(bottom - top - (last - first)) < 0.4))
        alike &= self._open | (same_page & (strip.label >= 0) & (x != strip.x))
        return [self._strips[index] for index in np.flatnonzero(alike).tolist()]

    def _repeat(self, plan: Plan, model: Strip, alike: list[Strip]) -> None:
        """Tries the plan on the strips that stand like its own."""
        plans, origin = {}, {}
        for other in alike:
            strip = self._left_of(other)
            if strip and (twin := moved(self.entering, plan, model, strip)):
                plans[strip], origin[strip] = twin, other
        tried = trials(self.entering, plans, self._hints.settings)
        for strip in sorted(plans.keys() - {t.strip for t in tried}, key=lambda strip: strip.top):
            set_aside_uncovered(self.entering, plans[strip], strip)
        tried = [trial for trial in tried if not repeats(trial, self.matches[-1])]
        loose = (
            model.label >= 0 and plan.table.is_of_nature
        )  # in which any figure may be a unit out
        least = 0 if loose else min(self.matches[-1].identical - 0.15, 0.8)
        good = [trial.fitting >= 0.8 and trial.identical >= least for trial in tried]
        label = self._label(model)
        peers = [fits for t, fits in zip(tried, good, strict=True) if self._label(t.strip) == label]
        peers = peers or good
        usual = sum(peers) >= 0.9 * len(peers) > 3 or sum(peers) >= len(peers) - 1 > 3
        for trial, fits in zip(tried, good, strict=True):
            if trial.strip.page == model.page and trial.strip.lane != model.lane and not loose:
                fits &= trial.is_identical(min(self.matches[-1].identical, 0.9))
            fits &= len(trial.rows) > 5 or len(model.rows) <= 5 or not is_small(trial)
            if fits and self._atoms.state[trial.strip.top] == FREE:
                self._taken.add(origin[trial.strip])
                self._open[self._index[origin[trial.strip]]] = False
                self._tie(trial, suited(self.entering.survey, trial))
            elif self._is_of_the_same_table(trial, model, usual):
                self._astray.append((trial, trial.gaps == trial.gaps))
        self.work_left -= 150 * (len(plans) - sum(good))

    def _label(self, strip: Strip) -> str:
        return self.entering.reader.label_text(strip) if len(strip.rows) == 1 else ""

    def _is_of_the_same_table(self, trial: Trial, model: Strip, usual: bool) -> bool:
        """Whether a strip that a plan does not fit is still, by its place, that plan's."""
        if trial.strip.page != model.page:
            return usual and (trial.fitting > 0.3 or len(trial.rows) < 3)
        if len(trial.rows) == 1 and usual:  # in a table that is laid across, or in labelled lines
            labelled = self._label(trial.strip) == self._label(model) != ""
            if labelled or trial.strip.span[1] == model.span[1]:
                return True
        lone = len(trial.rows) == 1 and not self.entering.survey.wordy[trial.strip.span[0]]
        return (
            lone and self._atoms.in_cells and trial.strip.lane == model.lane and not is_small(trial)
        )

    def _insist(self, strip: Strip) -> None:
        if not self._is_in_a_table(strip):
            return
        self.work_left -= 400
        for trial in insisted(self.entering, strip, self.tables, self._hints):
            self.matches.append(tie(self.entering, trial, np.ones(len(trial.rows), bool)))


def _tables_to_try(hints: Hints) -> list[Table]:
    """A book for a span of years has no true places, though its figures come near to them."""
    if hints.table:
        return [hints.table]
    spanned = {"first", "last"} <= hints.arguments.keys()
    return [
        table
        for table in catalogue().values()
        if not spanned or "delta_t" not in table.settings or table.name.startswith("long-term")
    ]
