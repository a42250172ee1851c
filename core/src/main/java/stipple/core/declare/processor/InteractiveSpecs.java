package stipple.core.declare.processor;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Command;

/** Checks that a command's interactive specification can be read, and gives arguments that its method takes. */
final class InteractiveSpecs {
    private static final String FLAGS = "*^@";
    private static final String CODES = "abBcCdDefFGikKmMnNpPrsSUvxXzZ";

    private InteractiveSpecs() {}

    /** What is wrong, or null. */
    static @Nullable String fault(Command command, Signature signature) {
        String text = command.value();
        if (!command.reader().isEmpty())
            return text.matches("[*^]*") ? null : "With a reader, the specification may hold only * and ^";
        if (text.startsWith("(")) return faultOfForm(text, signature);
        int start = 0;
        while (start < text.length() && FLAGS.indexOf(text.charAt(start)) >= 0) start++;
        int count = 0;
        for (String line : text.substring(start).lines().toList()) {
            if (line.isEmpty() || CODES.indexOf(line.charAt(0)) < 0)
                return "No code letter starts the line \"" + line + "\" of the specification";
            count += line.charAt(0) == 'r' ? 2 : 1;
        }
        return faultOfCount(count, signature);
    }

    private static @Nullable String faultOfForm(String text, Signature signature) {
        try {
            var forms = FormReader.readAll(text);
            if (forms.size() > 1) return "The specification is more than one form";
            return forms.get(0).isCall("list")
                    ? faultOfCount(forms.get(0).items().size() - 1, signature)
                    : null;
        } catch (IllegalArgumentException malformed) {
            return "The specification cannot be read: " + malformed.getMessage();
        }
    }

    private static @Nullable String faultOfCount(int count, Signature signature) {
        boolean fits = count >= signature.least() && (signature.most() < 0 || count <= signature.most());
        return fits ? null : "The specification gives " + count + " arguments to " + signature.lambdaList();
    }
}
