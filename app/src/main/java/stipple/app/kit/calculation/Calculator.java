package stipple.app.kit.calculation;

/** Computes formulas in Calc's notation. A formula runs no Lisp of its own, and the modes of the user's Calc do not matter. */
public interface Calculator {
    /** The result as Calc writes it, or else why the formula could not be read. */
    record Result(String text, boolean failed) {}

    /**
     * How to compute and write a result. The notation of floats is one of Org's letters: n (normal), f (fixed), s
     * (scientific) or e (engineering), with its digits. Dates are written as in {@code <2020-03-04 Wed 13:45>}.
     */
    record Options(
            int precision,
            char notation,
            int digits,
            boolean radians,
            boolean fractions,
            boolean symbolic,
            boolean units) {
        /** What Org's tables start with. */
        public static final Options TABLE = new Options(12, 'n', 8, false, false, false, false);

        /** Applies one of Org's flags: p20, n3, f2, s3, e3, D, R, F, S or u. Any other is an IllegalArgumentException. */
        public Options with(String flag) {
            if (!flag.matches("[pnfse]-?\\d{1,6}|[DRFSu]")) throw new IllegalArgumentException("Unknown mode: " + flag);
            char letter = flag.charAt(0);
            boolean format = "nfse".indexOf(letter) >= 0;
            int number = flag.length() > 1 ? Integer.parseInt(flag.substring(1)) : 0;
            return new Options(
                    letter == 'p' ? number : precision,
                    format ? letter : notation,
                    format ? number : digits,
                    letter == 'R' || (radians && letter != 'D'),
                    fractions || letter == 'F',
                    symbolic || letter == 'S',
                    units || letter == 'u');
        }
    }

    Result calculate(String formula, Options options);
}
