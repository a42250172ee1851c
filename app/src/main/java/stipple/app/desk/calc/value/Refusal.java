package stipple.app.desk.calc.value;

/** Says why a function has no value for its arguments. The call then stays as it was written. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Refusal(String reason) {
        super(reason, null, false, false);
    }

    public static Refusal divisionByZero() {
        return new Refusal("Division by zero");
    }

    public static Refusal dimensions() {
        return new Refusal("Dimension error");
    }

    public static Refusal outOfRange() {
        return new Refusal("Argument out of range");
    }

    public static Refusal expected(String what) {
        return new Refusal("Expected " + what);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
