package stipple.app.writing.org.export;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.syntax.OrgEntities;
import stipple.app.writing.org.syntax.OrgSettings;

/** What HTML, LaTeX and ASCII call the characters that Org names. */
final class EntityNames {
    private static final String GREEK =
            "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";
    private static final List<String> HTML = OrgSettings.split(GREEK + " " + """
nbsp ensp emsp thinsp shy hellip middot ndash mdash iexcl iquest laquo raquo lsquo rsquo ldquo rdquo quot amp lt gt sect para
dagger Dagger bull copy reg trade cent pound yen euro deg micro permil minus plusmn times frac12 frac14 frac34 sup1 sup2 sup3
sum prod int nabla infin radic not cap cup sim cong ne equiv le ge forall exist empty isin notin ni perp oplus otimes
larr rarr uarr darr harr lArr rArr hArr spades clubs hearts diams szlig""");
    private static final List<String> MATH = OrgSettings.split(GREEK + " " + """
varphi vartheta varsigma cdots star sum prod int partial nabla infty propto wedge vee cap cup sim cong approx neq equiv le ge ll
gg subset supset forall exists emptyset in notin ni angle perp cdot oplus otimes langle rangle hbar ell aleph prime leftarrow
rightarrow uparrow downarrow leftrightarrow Leftarrow Rightarrow Leftrightarrow mapsto checkmark""");
    private static final List<String> ASCII = OrgSettings.split("""
… ... – - — -- « << » >> ‘ ` ’ ' “ " ” " • * © (c) ® (r) ™ TM € EUR ° degree − - ± +- × * ÷ / ½ 1/2 ¼ 1/4 ¾ 3/4 ≠ != ≤ <= ≥ >=
← <- → -> ↔ <-> ⇐ <= ⇒ => ⇔ <=> ä ae ö oe ü ue Ä Ae Ö Oe Ü Ue ß ss""");

    private EntityNames() {}

    static @Nullable String html(String name, String character) {
        return name.matches("[a-zA-Z](?:grave|acute|circ|tilde|uml|ring|cedil|slash)") ? name : named(HTML, character);
    }

    /** The command that gives a character in LaTeX's mathematics. */
    static @Nullable String math(String character) {
        return named(MATH, character);
    }

    private static @Nullable String named(List<String> names, String character) {
        return names.stream()
                .filter(name -> character.equals(OrgEntities.character(name)))
                .findFirst()
                .orElse(null);
    }

    static String ascii(String name, String character) {
        if (character.charAt(0) < 128) return character;
        if (Character.isSpaceChar(character.charAt(0))) return " ";
        if (ASCII.contains(character)) return ASCII.get(ASCII.indexOf(character) + 1);
        String base = java.text.Normalizer.normalize(character, java.text.Normalizer.Form.NFD);
        return base.charAt(0) < 128 ? base.substring(0, 1) : name;
    }
}
