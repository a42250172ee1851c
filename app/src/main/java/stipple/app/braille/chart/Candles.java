package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import stipple.app.braille.canvas.Blocks;

/** Candlesticks. A rising one has a hollow body and a falling one a solid body, as well as their colours. */
final class Candles {
    private static final String SOLID = "┃╻╽╹╿";
    private static final String HOLLOW = "║╥╥╨╨";

    private Candles() {}

    static Legend legend(ChartInput input) {
        return new Legend(
                        List.of(
                                new Legend.Entry('║', "rising", "", Ink.GREEN, false),
                                new Legend.Entry('┃', "falling", "", Ink.RED, false)),
                        input.notes())
                .silent();
    }

    /** Takes the slots of open, high, low and close. The rows that share a column make one candle. */
    static void draw(ChartFrame frame, Scale scale, List<List<Envelope.Slot>> parts) {
        Map<Integer, List<Envelope.Slot>> columns = new HashMap<>();
        for (List<Envelope.Slot> part : parts)
            for (Envelope.Slot slot : part)
                columns.computeIfAbsent(slot.index, unused -> new ArrayList<>()).add(slot);
        columns.forEach((column, slots) -> {
            if (slots.size() < 4 || !frame.contains(column, 0)) return;
            double open = slots.get(0).first;
            double close = slots.get(3).last;
            boolean rises = close >= open;
            DoubleUnaryOperator height = value -> scale.slotOrBeyond(value, 2 * frame.rows()) / 2.0;
            for (int row = 0; row < frame.rows(); row++) {
                char c = Blocks.candle(
                        row,
                        height.applyAsDouble(slots.get(2).low),
                        height.applyAsDouble(Math.min(open, close)),
                        height.applyAsDouble(Math.max(open, close)),
                        height.applyAsDouble(slots.get(1).high));
                if (rises && SOLID.indexOf(c) >= 0) c = HOLLOW.charAt(SOLID.indexOf(c));
                frame.put(column, row, c, rises ? Ink.GREEN : Ink.RED);
            }
        });
    }
}
