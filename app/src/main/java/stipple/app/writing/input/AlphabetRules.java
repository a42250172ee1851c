package stipple.app.writing.input;

import java.util.Locale;

/** The Cyrillic and Greek alphabets, by the place of a key or by its sound. */
final class AlphabetRules {
    private static final String LETTER_KEYS = "qwertyuiop[]asdfghjkl;'zxcvbnm,.`";
    private static final String SHIFTED_KEYS = "QWERTYUIOP{}ASDFGHJKL:\"ZXCVBNM<>~";

    private AlphabetRules() {}

    private static Rules cyrillicKeyboard(String letters) {
        return new Rules()
                .layout(LETTER_KEYS, letters)
                .layout(SHIFTED_KEYS, letters.toUpperCase(Locale.ROOT))
                .layout("/?@#$^&|", ".,\"№;:?/");
    }

    static Rules russianKeyboard() {
        return cyrillicKeyboard("йцукенгшщзхъфывапролджэячсмитьбюё");
    }

    static Rules ukrainianKeyboard() {
        return cyrillicKeyboard("йцукенгшщзхїфівапролджєячсмитьбю'").layout("\\|~", "ґҐ'");
    }

    static Rules cyrillicBySound() {
        return new Rules().letters("""
                        a а b б v в w в g г d д e е z з i и j й k к l л m м n н o о p п r р s с t т u у f ф h х x х c ц
                        y ы q я yo ё jo ё zh ж kh х ch ч sh ш shch щ sj щ /sht щ e' э e` э yu ю ju ю ya я ja я
                        ye є yi ї /i і g' ґ u' ў j' й /d ђ /j ј /l љ /n њ /z џ /t ћ""").pairs("' ь ` ь @ э '' Ь ~ ъ ~~ Ъ");
    }

    private static Rules greekLetters() {
        return new Rules()
                .layout("abgdezhuiklmnjoprstyfxcvwq", "αβγδεζηθικλμνξοπρστυφχψως;")
                .layout("ABGDEZHUIKLMNJOPRSTYFXCVWQ", "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΣ:");
    }

    static Rules greekPrefix() {
        return greekLetters()
                .letters(";a ά ;e έ ;h ή ;i ί ;o ό ;y ύ ;v ώ :i ϊ :y ϋ")
                .pairs("; ΄ : ¨ ;:i ΐ :;i ΐ ;:y ΰ :;y ΰ ;< « ;> »");
    }

    static Rules greekPostfix() {
        return greekLetters()
                .letters("a; ά e; έ h; ή i; ί o; ό y; ύ v; ώ i: ϊ y: ϋ")
                .pairs("; ΄ : ¨ i;: ΐ i:; ΐ y;: ΰ y:; ΰ << « >> »");
    }
}
