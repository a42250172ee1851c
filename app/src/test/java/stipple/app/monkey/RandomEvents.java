package stipple.app.monkey;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.InputEvent.Mouse;
import stipple.core.text.Rope;

/** Short runs of input such as a restless user makes. */
final class RandomEvents {
    private static final List<String> TYPING = List.of(
            "\r", "\r", "\7", "y", "n", "q", "yes\r", "a\r", "2\r", "notes.txt\r", "\t", " ", "\177", "é漢", "(");
    private static final List<String> PREFIXES = List.of("", "", "", "\33", "\33", "\30", "\3", "\25", "\33-", "\0333");
    private static final List<String> FUNCTION_KEYS =
            List.of("up", "down", "left", "right", "home", "end", "prior", "next", "deletechar", "backtab", "f10");

    private final Random random;
    private int columns;
    private int rows;

    RandomEvents(Random random, int columns, int rows) {
        this.random = random;
        this.columns = columns;
        this.rows = rows;
    }

    List<InputEvent> next() {
        int choice = random.nextInt(100);
        if (choice < 35) return typed(oneOf(TYPING));
        if (choice < 70) return typed(oneOf(PREFIXES) + (char) random.nextInt(random.nextBoolean() ? 32 : 128));
        if (choice < 82) return List.of(new InputEvent.FunctionKey(oneOf(FUNCTION_KEYS), modifiers()));
        if (choice < 94) return drag();
        if (choice < 97) return List.of(mouse(Mouse.Action.WHEEL, 4 + random.nextInt(4)));
        if (choice < 99) return List.of(new InputEvent.Paste(Rope.of("pasted\ttext ⣿\n\nmore")));
        columns = 1 + random.nextInt(120);
        rows = 1 + random.nextInt(40);
        return List.of(new InputEvent.Resize(columns, rows));
    }

    private static List<InputEvent> typed(String text) {
        return text.chars().<InputEvent>mapToObj(InputEvent.Char::new).toList();
    }

    private List<InputEvent> drag() {
        int button = random.nextBoolean() ? 1 : 1 + random.nextInt(3);
        List<InputEvent> drag = new ArrayList<>();
        Mouse last = mouse(Mouse.Action.PRESS, button);
        drag.add(last);
        for (int moves = random.nextInt(4); moves > 0; moves--) {
            last = mouse(Mouse.Action.MOVE, button);
            drag.add(last);
        }
        drag.add(new Mouse(Mouse.Action.RELEASE, button, last.modifiers(), last.column(), last.row(), -1, -1));
        return drag;
    }

    private Mouse mouse(Mouse.Action action, int button) {
        int beyond = action == Mouse.Action.MOVE ? 3 : 0;
        int column = random.nextInt(columns + 2 * beyond) - beyond;
        return new Mouse(action, button, modifiers(), column, random.nextInt(rows + 2 * beyond) - beyond, -1, -1);
    }

    private int modifiers() {
        return random.nextInt(4) > 0 ? 0 : oneOf(List.of(InputEvent.SHIFT, InputEvent.CONTROL, InputEvent.META));
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
