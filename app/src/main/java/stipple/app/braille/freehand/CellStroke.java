package stipple.app.braille.freehand;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.Point;
import stipple.app.braille.canvas.ThinLine;

/**
 * A stroke that is known only by the cells that it visited. Where it crossed from one to the next, one coordinate is
 * exact. It is cut at its corners, and each part becomes a straight line if one passes through its gates, else a spline.
 */
public final class CellStroke {
    /** A jump gets a point of the curve about every so many dots. */
    private static final double GUESS_SPACING = 3;
    /** The mean square by which a straight part may miss its gates. */
    private static final double STRAIGHT_MISS = 0.04;
    /** A corner may lie so many dots outside the cell in which it was noticed. */
    private static final double CORNER_LEEWAY = 0.4;
    /** A stroke that has been this many dots from its start and comes back is a loop. */
    private static final double LEAST_LOOP = 4;
    /** A stroke of more cells is fitted in pieces, so that a report's cost is bounded. */
    private static final int LONGEST_PIECE = 600;

    private final List<Dot> cells = new ArrayList<>();
    /** The dots of the pieces that are done with. */
    private final List<Dot> settled = new ArrayList<>();
    /** What was found at the first gates of the open stroke, which further cells cannot change. */
    private final List<Optional<Corners.Corner>> known = new ArrayList<>();

    private final Dot first;
    private boolean left;

    /** Cells are given as a column and a row. */
    public CellStroke(Dot first) {
        this.first = first;
        cells.add(first);
    }

    public void add(Dot cell) {
        int n = cells.size();
        if (cell.equals(cells.get(n - 1))) return;
        if (n >= LONGEST_PIECE) {
            settled.addAll(fitOpen());
            cells.subList(0, n - 1).clear();
            known.clear();
            n = 1;
        }
        // A hand that trembles on an edge crosses it once.
        if (n >= 3
                && cell.equals(cells.get(n - 2))
                && cells.get(n - 1).equals(cells.get(n - 3))
                && touch(cell, cells.get(n - 1))) cells.remove(n - 1);
        else cells.add(cell);
        left |= Gate.middleOf(cell).distanceTo(Gate.middleOf(first)) >= LEAST_LOOP;
    }

    /** The corners of the stroke's line, most of which are neighbouring dots. */
    public List<Dot> path() {
        if (settled.isEmpty()
                && left
                && cells.size() > 3
                && cells.get(cells.size() - 1).equals(first)) return fitLoop();
        List<Dot> path = new ArrayList<>(settled);
        path.addAll(fitOpen());
        joinStart(path);
        return path;
    }

    /** A loop that runs on past its first cell could pass its start by a dot or two, and let a fill out. */
    private void joinStart(List<Dot> path) {
        if (!left || (settled.isEmpty() && cells.lastIndexOf(first) < 3)) return;
        Point start = Point.middleOf(path.get(0));
        Dot nearest = null;
        double least = Braille.DOTS_DOWN + 1;
        boolean away = false;
        for (Dot dot : ThinLine.through(path)) {
            double distance = start.distanceTo(Point.middleOf(dot));
            away |= distance > Braille.DOTS_DOWN + 1;
            if (away && distance < least) {
                least = distance;
                nearest = dot;
            }
        }
        if (nearest != null) path.add(0, nearest);
    }

    private List<Dot> fitOpen() {
        List<Gate> gates = gates(cells);
        List<Corners.Corner> candidates = new ArrayList<>();
        // Taking back a tremble changes the last gates.
        Point tail = gates.get(Math.max(0, gates.size() - 8)).middle();
        for (int i = 0; i < gates.size(); i++) {
            Optional<Corners.Corner> corner =
                    i < known.size() ? known.get(i) : Optional.ofNullable(Corners.at(gates, i));
            boolean fixed = i + 8 < gates.size()
                    && (gates.get(i).middle().distanceTo(tail) > Corners.LONGEST_REACH || gates.size() - i > 100);
            if (i == known.size() && fixed) known.add(corner);
            corner.ifPresent(candidates::add);
        }
        return fit(gates, Corners.best(candidates), 0, gates.size() - 1);
    }

    /** Goes round three times and keeps one round, which then has no ends. */
    private List<Dot> fitLoop() {
        List<Dot> rounds = new ArrayList<>(cells);
        for (int i = 0; i < 2; i++) rounds.addAll(cells.subList(1, cells.size()));
        List<Gate> gates = gates(rounds);
        int period = (gates.size() - 1) / 3;
        List<Corners.Corner> middle = new ArrayList<>();
        for (int i = period; i < 2 * period; i++)
            Optional.ofNullable(Corners.at(gates, i)).ifPresent(middle::add);
        List<Corners.Corner> candidates = new ArrayList<>();
        for (int shift = -period; shift <= period; shift += period)
            for (Corners.Corner corner : middle)
                candidates.add(new Corners.Corner(corner.index() + shift, corner.place(), corner.miss()));
        List<Corners.Corner> corners = Corners.best(candidates);
        int from = corners.stream()
                .mapToInt(Corners.Corner::index)
                .filter(index -> index >= period / 2 && index < period / 2 + period)
                .findFirst()
                .orElse(period);
        List<Dot> path = fit(gates, corners, from, from + period);
        path.add(path.get(0));
        return path;
    }

    /** The line from one gate to another. */
    private static List<Dot> fit(List<Gate> given, List<Corners.Corner> corners, int from, int to) {
        List<Integer> cuts = new ArrayList<>(List.of(0));
        corners.forEach(corner -> cuts.add(corner.index()));
        cuts.add(given.size() - 1);
        List<Optional<Arc.Line>> lines = new ArrayList<>();
        for (int i = 1; i < cuts.size(); i++) lines.add(straightLine(given.subList(cuts.get(i - 1), cuts.get(i) + 1)));
        List<Gate> gates = new ArrayList<>(given);
        for (int i = 0; i < corners.size(); i++) {
            Corners.Corner corner = corners.get(i);
            gates.set(
                    corner.index(),
                    new Gate(
                            placeOf(corner, given.get(corner.index()), lines.get(i), lines.get(i + 1)),
                            0,
                            0,
                            Gate.Kind.REPORT));
        }
        List<Dot> path = new ArrayList<>();
        for (int i = 1; i < cuts.size(); i++) {
            int start = cuts.get(i - 1);
            int end = cuts.get(i);
            if (end <= from || start >= to) continue;
            Arc.Line line = lines.get(i - 1).orElse(null);
            if (line != null)
                path.addAll(ThinLine.along(List.of(endOn(line, gates.get(start)), endOn(line, gates.get(end)))));
            else {
                List<Point> curve = new ArrayList<>(Spline.through(gates.subList(start, end + 1)));
                curve.set(0, gates.get(start).nearest(curve.get(0), 0.1));
                curve.set(end - start, gates.get(end).nearest(curve.get(end - start), 0.1));
                path.addAll(
                        ThinLine.along(curve.subList(Math.max(from, start) - start, Math.min(to, end) - start + 1)));
            }
        }
        if (path.isEmpty()) path.add(gates.get(from).middle().dot());
        return path;
    }

    /** The whole of a straight side places its corner better than the part near the corner did. */
    private static Point placeOf(Corners.Corner corner, Gate cell, Optional<Arc.Line> in, Optional<Arc.Line> out) {
        Point place = in.isPresent() && out.isPresent()
                ? in.get().meeting(out.get(), corner.place())
                : in.or(() -> out).map(line -> line.nearest(corner.place())).orElse(corner.place());
        return cell.nearest(place, -CORNER_LEEWAY);
    }

    private static Optional<Arc.Line> straightLine(List<Gate> gates) {
        List<Gate> telling = gates.stream().filter(Gate::tells).toList();
        if (telling.size() < 2) return Optional.empty();
        // The middles of the cells at the ends would only tilt the line.
        List<Gate> crossings = telling.stream().filter(gate -> !gate.isCell()).toList();
        boolean slow = crossings.size() >= Math.max(5, telling.size() - 2);
        return Optional.of(Arc.line(slow ? crossings : telling)).filter(line -> isStraight(line, telling));
    }

    /** Where a line ends in a gate. A corner is a gate without size, which both of its lines must meet. */
    private static Point endOn(Arc.Line line, Gate gate) {
        if (gate.halfWidth() == 0) return Point.middleOf(gate.middle().dot());
        return gate.nearest(line.levelWith(gate.nearest(line.nearest(gate.middle()), 0.1)), 0.1);
    }

    /** A stroke that goes back over itself is no line from its start to its end. */
    private static boolean isStraight(Arc.Line line, List<Gate> gates) {
        Point start = gates.get(0).middle();
        Point end = gates.get(gates.size() - 1).middle();
        double reach = start.distanceTo(end) + Braille.DOTS_ACROSS;
        return line.miss(gates) <= STRAIGHT_MISS * gates.size()
                && gates.stream()
                        .allMatch(gate -> Math.max(
                                        gate.middle().distanceTo(start),
                                        gate.middle().distanceTo(end))
                                < reach);
    }

    private static List<Gate> gates(List<Dot> cells) {
        List<Gate> gates = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            Dot cell = cells.get(i);
            boolean entered = i > 0 && touch(cells.get(i - 1), cell);
            if (entered) gates.add(Gate.between(cells.get(i - 1), cell));
            else if (i > 0) {
                Point from = Gate.middleOf(cells.get(i - 1));
                int steps =
                        (int) Math.min(LONGEST_PIECE, Math.ceil(from.distanceTo(Gate.middleOf(cell)) / GUESS_SPACING));
                for (int step = 1; step < steps; step++)
                    gates.add(Gate.guess(from.toward(Gate.middleOf(cell), (double) step / steps)));
            }
            boolean passed = entered && i + 1 < cells.size() && touch(cell, cells.get(i + 1));
            gates.add(Gate.ofCell(cell, passed ? Gate.Kind.PASSAGE : Gate.Kind.REPORT));
        }
        return gates;
    }

    private static boolean touch(Dot a, Dot b) {
        return Math.abs(a.x() - b.x()) <= 1 && Math.abs(a.y() - b.y()) <= 1;
    }
}
