package stipple.app.desk.games;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;

/** A snake that grows with each meal. A square of its field is four dots each way. */
final class Snake implements Game {
    record Square(int x, int y) {}

    private static final int SIDE = 4;

    private final int columns;
    private final int rows;
    private final Random random;
    private final Deque<Square> body = new ArrayDeque<>();
    private final Deque<Square> turns = new ArrayDeque<>();
    private Square heading = new Square(1, 0);
    private Square food;
    private int meals;
    private boolean over;

    Snake(int width, int height, Random random) {
        columns = width / SIDE;
        rows = height / SIDE;
        this.random = random;
        for (int x = 1; x <= 3; x++) body.push(new Square(x, rows / 2));
        food = new Square(columns - 2, rows / 2);
    }

    /** Turns wait for their step, so that two quick keys cannot fold the snake into itself. */
    void turn(int x, int y) {
        Square last = turns.isEmpty() ? heading : turns.getLast();
        if (last.x * x + last.y * y == 0) turns.add(new Square(x, y));
    }

    private boolean isWall(Square square) {
        return square.x <= 0 || square.y <= 0 || square.x >= columns - 1 || square.y >= rows - 1;
    }

    @Override
    public void step() {
        if (!turns.isEmpty()) heading = turns.remove();
        Square head = new Square(body.getFirst().x + heading.x, body.getFirst().y + heading.y);
        boolean eats = head.equals(food);
        over = isWall(head) || (body.contains(head) && !head.equals(body.getLast()));
        if (over) return;
        body.push(head);
        if (eats) meals++;
        else body.removeLast();
        over = body.size() == (columns - 2) * (rows - 2);
        while (!over && body.contains(food))
            food = new Square(1 + random.nextInt(columns - 2), 1 + random.nextInt(rows - 2));
    }

    @Override
    public int width() {
        return columns * SIDE;
    }

    @Override
    public int height() {
        return rows * SIDE;
    }

    @Override
    public boolean hasDot(int x, int y) {
        Square square = new Square(x / SIDE, y / SIDE);
        if (isWall(square)) return (x + y) % 2 == 0;
        return square.equals(food) ? x % SIDE % 3 != 0 && y % SIDE % 3 != 0 : body.contains(square);
    }

    @Override
    public boolean isOver() {
        return over;
    }

    @Override
    public String status() {
        return "Score: " + meals + (over ? "  Game over; n starts another" : "");
    }

    @Override
    public double pause() {
        return Math.max(0.06, 0.2 - 0.004 * meals);
    }
}
