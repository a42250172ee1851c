package stipple.app.desk.games;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.testkit.TestEditor;

class GamesTest {
    @Test
    void aGliderComesBackOneCellFurther() {
        boolean[][] field = new boolean[8][8];
        int[][] glider = {{1, 0}, {2, 1}, {0, 2}, {1, 2}, {2, 2}};
        for (int[] cell : glider) field[cell[1]][cell[0]] = true;
        Life life = new Life(field, 1);
        for (int i = 0; i < 4; i++) life.step();
        for (int[] cell : glider) assertTrue(life.hasDot(cell[0] + 1, cell[1] + 1));
        assertFalse(life.hasDot(1, 0));
    }

    @Test
    void theSnakeEatsAndThenMeetsTheWall() {
        Snake snake = new Snake(40, 24, new Random(1));
        snake.turn(-1, 0);
        for (int i = 0; i < 6; i++) snake.step();
        assertEquals("Score: 1  Game over; n starts another", snake.status());
    }

    @Test
    void squaresFillRows() {
        Tetris tetris = new Tetris(80, new Random() {
            @Override
            public int nextInt(int bound) {
                return 1;
            }
        });
        for (int column = 0; column < 10; column += 2) {
            tetris.rotate();
            assertTrue(tetris.move(column - 3, 0));
            tetris.drop();
        }
        assertEquals("Rows: 2  Score: 490", tetris.status());
    }

    @Test
    void theTowersEndOnAnotherPeg() {
        Hanoi towers = new Hanoi(5, 90, 7);
        while (!towers.isOver()) towers.step();
        assertEquals("Move 31 of 31", towers.status());
        assertTrue(towers.hasDot(74, 1) && !towers.hasDot(14, 5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        M-x life RET # Generation 1
        M-x hanoi RET # Move 1 of 7
        M-x snake RET <up> <left> p # Score: 0  (paused)
        M-x tetris RET <left> <up> <down> # Rows: 0
        """)
    void eachIsDrawnInBraille(String keys, String status) {
        TestEditor editor = new TestEditor().keys(keys);
        editor.eval("(game--step (current-buffer))");
        assertTrue(
                editor.marked().contains(status) && editor.marked().chars().anyMatch(c -> c >> 8 == 0x28),
                editor.marked());
    }

    @Test
    void morseGoesBothWays() {
        TestEditor editor = new TestEditor().text("|SOS é 42?");
        assertEquals(
                "\".../---/... é ....-/..---/..--..\"", editor.eval("(morse-region 1 (point-max)) (buffer-string)"));
        assertEquals("\"sos é 42?\"", editor.eval("(unmorse-region 1 (point-max)) (buffer-string)"));
    }

    @Test
    void dissociationByWordsUsesTheBuffersWords() {
        TestEditor editor = new TestEditor().text("|the cat sat on the mat ");
        assertEquals(
                "(\"cat\" \"mat\" \"on\" \"sat\" \"the\")",
                editor.eval(
                        "(random \"a\") (dissociated-press -1) (sort (delete-dups (split-string (buffer-string))) #'string<)"));
    }
}
