package stipple.app.desk.calc.simple;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.BufferState_Calls.bufferDisableUndo;
import static stipple.core.edit.kill.KillRing_Calls.currentKill;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventReading_Calls.readEvent;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.FrameFunctions_Calls.frameRootWindow;
import static stipple.core.window.WindowHistory_Calls.deleteWindowsOn;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;
import static stipple.core.window.WindowSelection_Calls.selectWindow;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;

/** A pocket calculator in a window of one line. */
@Feature("calculator")
@Provides
final class SimpleCalculator {
    /** How many digits the simple calculator shows after the point. */
    @Defvar("3")
    static final String DIGITS = "calculator-number-digits";

    private static final String BUFFER = "*calculator*";
    private static final String KEY = "calculator-mode-map: ";
    private static final String RADIX_LETTERS = "BOHX";
    private static final List<Integer> RADIXES = List.of(2, 8, 16, 16);
    private static final int LARGEST_FACTORIAL = 171;

    private final Lisp lisp;
    private final Buffers buffers;
    private final InfixChain chain = new InfixChain();
    private final List<Double> saved = new ArrayList<>();
    private final Map<Object, Double> registers = new HashMap<>(Map.of((long) 'e', Math.E, (long) 'p', Math.PI));
    private String typed = "";
    private int savedIndex;
    private int inputRadix = 10;
    private int outputRadix = 10;
    private boolean degrees;

    SimpleCalculator(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Open a simple calculator, in which sums are typed as they are written. ? lists its keys. */
    @Command
    void calculator() {
        Buffer buffer = buffers.getOrCreate(BUFFER);
        Window window = getBufferWindow(lisp, buffer);
        selectWindow(lisp, window != null ? window : splitWindow(lisp, frameRootWindow(lisp), -2L));
        switchToBuffer(lisp, buffer);
        SimpleCalculator_Calls.calculatorMode(lisp);
        SimpleCalculator_Calls.calculatorClear(lisp);
        lisp.message("? lists the keys");
    }

    /** Major mode of the simple calculator. `calculator-help' lists its keys. */
    @MajorMode(
            value = "Calculator",
            map = {"<remap> <self-insert-command> = calculator-op"},
            menu = """
            ("Calculator"
             ["Result" calculator-enter] ["Clear" calculator-clear] ["Degrees or Radians" calculator-dec/deg-mode] "--"
             ["Save on the List" calculator-save-on-list] ["Previous Saved" calculator-saved-up]
             ["Next Saved" calculator-saved-down] ["Clear the List" calculator-clear-saved] "--"
             ["Copy" calculator-copy] ["Paste" calculator-paste] ["Help" calculator-help] ["Quit" calculator-quit])""")
    void calculatorMode() {
        bufferDisableUndo(lisp);
        lisp.setLocal("buffer-read-only", T);
    }

    /** List the keys of the simple calculator. */
    @Command(keys = {KEY + "?", KEY + "h"})
    void calculatorHelp() {
        lisp.message("""
                + - * / ^ ( ) =   \\ quotient  % rest  L log  & | # ~ bits  Q root  ! factorial  ; 1/x  _ sign
                S C T (I: inverse)  D degrees  B O H radix (i, o: only in or out)  { } digits  s g registers
                SPC save  l total  v mean  C-p C-n saved  DEL clear  M-w copy  C-y paste  q quit""");
    }

    /** Take the key that was typed as a digit, an operator or a radix in the simple calculator. */
    @Command
    void calculatorOp() {
        char key = character(lisp.value("last-command-event"));
        if (isPartOfNumber(key)) typed += inputRadix == 10 ? key : Character.toUpperCase(key);
        else {
            endNumber();
            operate(key);
        }
        show();
    }

    private static char character(Object event) {
        return event instanceof Long code && code > 0 && code < 128 ? (char) code.intValue() : '\0';
    }

    private boolean isPartOfNumber(char key) {
        if (inputRadix != 10) return Character.digit(key, inputRadix) >= 0 && key != 'D';
        return (typed + key).matches("\\d*\\.?\\d*|(\\d+\\.?\\d*|\\.\\d+)[eE][-+]?\\d*");
    }

    private void endNumber() {
        if (typed.isEmpty()) return;
        chain.setOperand(
                inputRadix == 10
                        ? Double.parseDouble("0" + typed.replaceFirst("[eE][-+]?$", ""))
                        : new BigInteger(typed, inputRadix).doubleValue());
        typed = "";
    }

    private void operate(char key) {
        if (InfixChain.isBinary(key)) chain.binary(key);
        else if (RADIX_LETTERS.indexOf(key) >= 0) inputRadix = outputRadix = radix(key);
        else
            switch (key) {
                case '(', '[' -> chain.open();
                case ')', ']' -> chain.close();
                case '=' -> chain.finish();
                case 'i' -> inputRadix = radix(next());
                case 'o' -> outputRadix = radix(next());
                case 'D' -> SimpleCalculator_Calls.calculatorDecDegMode(lisp);
                case '{', '}' -> lisp.set(DIGITS, (long) Math.max(0, digits() + (key == '}' ? 1 : -1)));
                case 's' -> registers.put((long) next(), value());
                case 'g' -> chain.setOperand(registers.getOrDefault((long) next(), 0.0));
                case 'l' -> chain.setOperand(saved.stream().mapToDouble(x -> x).sum());
                case 'v' ->
                    chain.setOperand(
                            saved.stream().mapToDouble(x -> x).average().orElse(0));
                default -> chain.setOperand(function(key).applyAsDouble(value()));
            }
    }

    private char next() {
        return character(readEvent(lisp));
    }

    private static int radix(char letter) {
        int index = RADIX_LETTERS.indexOf(Character.toUpperCase(letter));
        return index < 0 ? 10 : RADIXES.get(index);
    }

    private DoubleUnaryOperator function(char key) {
        double unit = degrees ? Math.PI / 180 : 1;
        return switch (key == 'I' ? "I" + Character.toUpperCase(next()) : String.valueOf(key)) {
            case "S" -> x -> Math.sin(x * unit);
            case "C" -> x -> Math.cos(x * unit);
            case "T" -> x -> Math.tan(x * unit);
            case "IS" -> x -> Math.asin(x) / unit;
            case "IC" -> x -> Math.acos(x) / unit;
            case "IT" -> x -> Math.atan(x) / unit;
            case "Q" -> Math::sqrt;
            case ";" -> x -> 1 / x;
            case "_" -> x -> -x;
            case "~" -> x -> (double) ~(long) x;
            case "!" ->
                x -> x < 0
                        ? Double.NaN
                        : IntStream.rangeClosed(1, (int) Math.min(x, LARGEST_FACTORIAL))
                                .asDoubleStream()
                                .reduce(1, (a, b) -> a * b);
            default -> throw LispError.userError("No such key; ? lists them");
        };
    }

    private double value() {
        endNumber();
        Double operand = chain.operand();
        if (operand == null) throw LispError.userError("A number is missing");
        return operand;
    }

    /** Go back to decimal numbers in the simple calculator; if they are decimal, change between radians and degrees. */
    @Command(name = "calculator-dec/deg-mode")
    void calculatorDecDegMode() {
        endNumber();
        if (inputRadix == 10 && outputRadix == 10) degrees = !degrees;
        inputRadix = outputRadix = 10;
        show();
    }

    /** Compute the simple calculator's result. */
    @Command(keys = {KEY + "RET", KEY + "C-j"})
    void calculatorEnter() {
        endNumber();
        chain.finish();
        show();
    }

    /** Take back the simple calculator's last digit, or else clear it. */
    @Command(keys = KEY + "DEL")
    void calculatorBackspace() {
        if (typed.isEmpty()) chain.clear();
        else typed = typed.substring(0, typed.length() - 1);
        show();
    }

    /** Clear the simple calculator. */
    @Command(keys = {KEY + "C-d", KEY + "<delete>"})
    void calculatorClear() {
        typed = "";
        SimpleCalculator_Calls.calculatorBackspace(lisp);
    }

    /** Put the simple calculator's result on its list. */
    @Command(keys = KEY + "SPC")
    void calculatorSaveOnList() {
        endNumber();
        saved.add(chain.finish());
        savedIndex = saved.size() - 1;
        show();
    }

    /** Show the previous number on the simple calculator's list. */
    @Command(keys = {KEY + "C-p", KEY + "<up>"})
    void calculatorSavedUp() {
        browse(-1);
    }

    /** Show the next number on the simple calculator's list. */
    @Command(keys = {KEY + "C-n", KEY + "<down>"})
    void calculatorSavedDown() {
        browse(1);
    }

    private void browse(int step) {
        if (saved.isEmpty()) throw LispError.userError("No numbers are saved");
        savedIndex = Math.max(0, Math.min(saved.size() - 1, savedIndex + step));
        typed = "";
        chain.setOperand(saved.get(savedIndex));
        show();
    }

    /** Empty the simple calculator's list. */
    @Command(keys = KEY + "C-c")
    void calculatorClearSaved() {
        saved.clear();
        show();
    }

    /** Put the simple calculator's number in the kill ring, with all its digits. */
    @Command(keys = {KEY + "M-w", KEY + "C-<insert>"})
    void calculatorCopy() {
        double value = value();
        killNew(
                lisp,
                outputRadix == 10 && Double.isFinite(value)
                        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                        : format(value));
        show();
    }

    /** Give the simple calculator the first number in the last killed text. */
    @Command(keys = {KEY + "C-y", KEY + "<mouse-2>"})
    void calculatorPaste() {
        Matcher number = Pattern.compile("-?\\d*\\.?\\d+([eE][-+]?\\d+)?")
                .matcher(toText(currentKill(lisp, 0)).replace(",", ""));
        if (!number.find()) throw LispError.userError("The killed text has no number");
        typed = "";
        chain.setOperand(Double.parseDouble(number.group()));
        show();
    }

    /** Close the simple calculator. */
    @Command(keys = {KEY + "q", KEY + "C-g"})
    void calculatorQuit() {
        Buffer buffer = buffers.find(BUFFER);
        if (buffer == null) return;
        deleteWindowsOn(lisp, buffer);
        killBuffer(lisp, buffer);
    }

    private int digits() {
        return (int) Math.max(0, Math.min(lisp.longValue(DIGITS), 17));
    }

    private String format(double value) {
        if (!Double.isFinite(value)) return Double.isNaN(value) ? "NaN" : value > 0 ? "Inf" : "-Inf";
        BigDecimal exact = BigDecimal.valueOf(value);
        if (outputRadix != 10) return exact.toBigInteger().toString(outputRadix).toUpperCase(Locale.ROOT);
        BigDecimal rounded = exact.setScale(digits(), RoundingMode.HALF_UP).stripTrailingZeros();
        boolean plain = Math.abs(value) < 1e15 && (value == 0 || rounded.signum() != 0);
        return plain
                ? rounded.toPlainString()
                : String.format(Locale.ROOT, "%." + digits() + "e", value)
                        .replaceFirst("(\\.\\d*?[1-9])0+e|\\.0*e", "$1e");
    }

    private void show() {
        Buffer buffer = buffers.find(BUFFER);
        if (buffer == null) return;
        Double operand = chain.operand();
        String number =
                !typed.isEmpty() ? typed + "_" : operand != null ? format(operand) + " " : chain.isEmpty() ? "0 " : "";
        String prompt = "Calc" + (degrees ? "D" : "=") + letter(inputRadix) + letter(outputRadix) + "> ";
        try (Restore current = buffers.select(buffer);
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            buffer.replace(
                    buffer.begin(),
                    buffer.end(),
                    prompt
                            + chain.text(this::format)
                            + number
                            + (saved.isEmpty() ? "" : " [" + (savedIndex + 1) + "/" + saved.size() + "]"));
            buffer.setPoint(buffer.end());
        }
    }

    private static char letter(int radix) {
        return radix == 10 ? '=' : RADIX_LETTERS.charAt(RADIXES.indexOf(radix));
    }
}
