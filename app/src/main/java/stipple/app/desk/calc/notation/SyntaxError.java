package stipple.app.desk.calc.notation;

/** A formula that cannot be read, with the place at which that became clear. */
public final class SyntaxError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int position;

    public SyntaxError(int position, String reason) {
        super(reason, null, false, false);
        this.position = position;
    }

    public int position() {
        return position;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
