package stipple.app.desk.games;

import static stipple.core.lisp.builtin.RandomNumbers_Calls.random;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLong;

import java.util.Random;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Starting the games, and their keys. */
final class GameCommands {
    private static final int MOST_RINGS = 32;

    private final Lisp lisp;
    private final Arcade arcade;

    GameCommands(Lisp lisp, Arcade arcade) {
        this.lisp = lisp;
        this.arcade = arcade;
    }

    private Random dice() {
        return new Random(toLong(random(lisp, 1L << 48)));
    }

    /** Watch Conway's Life on a random field. SLOWNESS, the prefix argument, is the tenths of a second for a generation. */
    @Feature("life")
    @Provides
    @Command("p")
    void life(@Opt int slowness) {
        arcade.start("*Life*", () -> Arcade_Calls.gameMode(lisp), (width, height) -> {
            Random dice = dice();
            boolean[][] field = new boolean[height][width];
            for (int y = height / 4; y < height * 3 / 4; y++)
                for (int x = width / 4; x < width * 3 / 4; x++) field[y][x] = dice.nextInt(3) == 0;
            return new Life(field, Math.max(1, slowness) / 10.0);
        });
    }

    /** Watch the towers of Hanoi with so many RINGS, by default 3. */
    @Feature("hanoi")
    @Provides
    @Command("P")
    void hanoi(@Opt Object rings) {
        long count = rings == NIL ? 3 : ThisCommand.numeric(rings);
        if (count < 1 || count > MOST_RINGS) throw LispError.userError("The towers have 1 to " + MOST_RINGS + " rings");
        arcade.start(
                "*Hanoi*", () -> Arcade_Calls.gameMode(lisp), (width, height) -> new Hanoi((int) count, width, height));
    }

    /** Steer the snake with the arrow keys. p pauses, n starts again and q ends. */
    @MajorMode(value = "Snake", parent = "game-mode", map = "n = snake")
    void snakeMode() {}

    /** Play Snake: steer it to its food with the arrow keys. */
    @Feature("snake")
    @Provides
    @Command
    void snake() {
        arcade.start(
                "*Snake*",
                () -> GameCommands_Calls.snakeMode(lisp),
                (width, height) -> new Snake(Math.min(160, width), Math.min(96, height), dice()));
    }

    /** Turn the snake left. */
    @Command(keys = "snake-mode-map: <left>")
    void snakeMoveLeft() {
        arcade.play(Snake.class, snake -> snake.turn(-1, 0));
    }

    /** Turn the snake right. */
    @Command(keys = "snake-mode-map: <right>")
    void snakeMoveRight() {
        arcade.play(Snake.class, snake -> snake.turn(1, 0));
    }

    /** Turn the snake up. */
    @Command(keys = "snake-mode-map: <up>")
    void snakeMoveUp() {
        arcade.play(Snake.class, snake -> snake.turn(0, -1));
    }

    /** Turn the snake down. */
    @Command(keys = "snake-mode-map: <down>")
    void snakeMoveDown() {
        arcade.play(Snake.class, snake -> snake.turn(0, 1));
    }

    /** The arrow keys move and turn the piece, and SPC drops it. p pauses, n starts again and q ends. */
    @MajorMode(value = "Tetris", parent = "game-mode", map = "n = tetris")
    void tetrisMode() {}

    /** Play Tetris: fill whole rows with the falling pieces. */
    @Feature("tetris")
    @Provides
    @Command
    void tetris() {
        arcade.start(
                "*Tetris*", () -> GameCommands_Calls.tetrisMode(lisp), (width, height) -> new Tetris(height, dice()));
    }

    /** Move the piece left. */
    @Command(keys = "tetris-mode-map: <left>")
    void tetrisMoveLeft() {
        arcade.play(Tetris.class, tetris -> tetris.move(-1, 0));
    }

    /** Move the piece right. */
    @Command(keys = "tetris-mode-map: <right>")
    void tetrisMoveRight() {
        arcade.play(Tetris.class, tetris -> tetris.move(1, 0));
    }

    /** Move the piece down. */
    @Command(keys = "tetris-mode-map: <down>")
    void tetrisMoveDown() {
        arcade.play(Tetris.class, tetris -> tetris.move(0, 1));
    }

    /** Turn the piece. */
    @Command(keys = "tetris-mode-map: <up>")
    void tetrisRotateNext() {
        arcade.play(Tetris.class, Tetris::rotate);
    }

    /** Drop the piece. */
    @Command(keys = "tetris-mode-map: SPC")
    void tetrisMoveBottom() {
        arcade.play(Tetris.class, Tetris::drop);
    }
}
