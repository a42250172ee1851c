package stipple.app.desk.games;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Falling blocks in a well of ten by twenty. The next piece is shown beside it. */
final class Tetris implements Game {
    private static final int COLUMNS = 10;
    private static final int ROWS = 20;
    private static final List<String> PIECES =
            List.of("....####........", "####", ".#.###...", "#..###...", "..####...", ".####....", "##..##...");

    private final Random random;
    private final int side;
    private final List<boolean[]> well = new ArrayList<>();
    private String piece;
    private String next;
    private int left = 3;
    private int top;
    private int cleared;
    private long score;
    private boolean over;

    Tetris(int height, Random random) {
        this.random = random;
        side = Math.max(1, (height - 1) / ROWS);
        while (well.size() < ROWS) well.add(new boolean[COLUMNS]);
        piece = PIECES.get(random.nextInt(PIECES.size()));
        next = PIECES.get(random.nextInt(PIECES.size()));
    }

    private static int sizeOf(String shape) {
        return (int) Math.sqrt(shape.length());
    }

    private static boolean covers(String shape, int x, int y) {
        return x >= 0 && y >= 0 && x < sizeOf(shape) && y < sizeOf(shape) && shape.charAt(y * sizeOf(shape) + x) == '#';
    }

    private boolean place(String shape, int column, int row) {
        for (int i = 0; i < shape.length(); i++) {
            int x = column + i % sizeOf(shape);
            int y = row + i / sizeOf(shape);
            if (shape.charAt(i) == '#' && (x < 0 || x >= COLUMNS || y >= ROWS || well.get(y)[x])) return false;
        }
        piece = shape;
        left = column;
        top = row;
        return true;
    }

    boolean move(int right, int down) {
        return place(piece, left + right, top + down);
    }

    /** Clockwise, stepping aside from a wall if need be. */
    void rotate() {
        int size = sizeOf(piece);
        StringBuilder turned = new StringBuilder();
        for (int i = 0; i < piece.length(); i++) turned.append(piece.charAt((size - 1 - i % size) * size + i / size));
        for (int aside : new int[] {0, -1, 1, -2, 2}) if (place(turned.toString(), left + aside, top)) return;
    }

    void drop() {
        while (move(0, 1)) score++;
        step();
    }

    @Override
    public void step() {
        if (move(0, 1)) return;
        for (int y = 0; y < ROWS; y++)
            for (int x = 0; x < COLUMNS; x++) well.get(y)[x] |= covers(piece, x - left, y - top);
        well.removeIf(row -> IntStream.range(0, COLUMNS).allMatch(x -> row[x]));
        int full = ROWS - well.size();
        while (well.size() < ROWS) well.add(0, new boolean[COLUMNS]);
        cleared += full;
        score += 100L * full * full;
        over = !place(next, 3, 0);
        next = PIECES.get(random.nextInt(PIECES.size()));
    }

    @Override
    public int width() {
        return 2 + (COLUMNS + 6) * side;
    }

    @Override
    public int height() {
        return ROWS * side + 1;
    }

    @Override
    public boolean hasDot(int x, int y) {
        int inside = x - 2;
        if (inside <= COLUMNS * side && (inside < 0 || inside == COLUMNS * side || y == ROWS * side)) return x > 0;
        if (side > 2 && (inside % side == side - 1 || y % side == side - 1)) return false;
        int column = inside / side;
        if (column >= COLUMNS) return covers(next, column - COLUMNS - 2, y / side - 1);
        return well.get(y / side)[column] || covers(piece, column - left, y / side - top);
    }

    @Override
    public boolean isOver() {
        return over;
    }

    @Override
    public String status() {
        return "Rows: " + cleared + "  Score: " + score + (over ? "  Game over; n starts another" : "");
    }

    @Override
    public double pause() {
        return 12.0 / (20 + cleared);
    }
}
