package stipple.app.writing.input;

import static stipple.app.writing.input.Rules.ACUTE;
import static stipple.app.writing.input.Rules.BREVE;
import static stipple.app.writing.input.Rules.CARON;
import static stipple.app.writing.input.Rules.CEDILLA;
import static stipple.app.writing.input.Rules.CIRCUMFLEX;
import static stipple.app.writing.input.Rules.DIAERESIS;
import static stipple.app.writing.input.Rules.DOT;
import static stipple.app.writing.input.Rules.DOUBLE_ACUTE;
import static stipple.app.writing.input.Rules.GRAVE;
import static stipple.app.writing.input.Rules.MACRON;
import static stipple.app.writing.input.Rules.OGONEK;
import static stipple.app.writing.input.Rules.RING;
import static stipple.app.writing.input.Rules.TILDE;

/** Accents for the Latin alphabet, typed before the letter or after it. */
final class LatinRules {
    private static final String VOWELS = "aeiou";

    private LatinRules() {}

    static Rules westernPrefix() {
        return new Rules()
                .prefix("'", ACUTE, VOWELS + "y")
                .prefix("`", GRAVE, VOWELS)
                .prefix("^", CIRCUMFLEX, VOWELS)
                .prefix("\"", DIAERESIS, VOWELS + "y")
                .prefix("~", TILDE, "ano")
                .prefix("/", RING, "a")
                .letters("~c ç ~d ð ~t þ /e æ /o ø")
                .pairs("""
                        "s ß '' ´ `` ` ^^ ^ "" ¨ ~~ ¸ // °
                        ~< « ~> » ~! ¡ ~? ¿ ~s § ~p ¶ ~x ¤ ~u µ ~. · ~$ £ ~= ¯ ~| ¦
                        /\\ × /= ¬ /c ¢ /2 ½ /3 ¾ /4 ¼ _a ª _o º _+ ± _y ¥ _: ÷ ^1 ¹ ^2 ² ^3 ³ ^c © ^r ®""")
                .add("_ ", "\u00A0");
    }

    static Rules euroPrefix() {
        return westernPrefix().letters("~s š ~z ž /o ø /e æ /oe œ").pairs("~e €");
    }

    static Rules centralPrefix() {
        return new Rules()
                .prefix("'", ACUTE, VOWELS + "yclnrsz")
                .prefix("`", OGONEK, "ae")
                .prefix("`", CEDILLA, "cst")
                .prefix("^", CIRCUMFLEX, "aio")
                .prefix("\"", DIAERESIS, "aeou")
                .prefix("~", CARON, "cdelnrstz")
                .prefix("~", BREVE, "a")
                .prefix("~", DOUBLE_ACUTE, "ou")
                .letters("'d đ `l ł `z ż")
                .pairs("\"s ß '' ´ \"\" ¨ `` ¸ ^^ ^ ~~ ˘");
    }

    static Rules allPrefix() {
        return westernPrefix()
                .prefix("'", ACUTE, "w")
                .prefix("`", GRAVE, "wy")
                .prefix("^", CIRCUMFLEX, "cghjswy")
                .prefix("\"", DIAERESIS, "w")
                .prefix("~", CARON, "z")
                .prefix("~", BREVE, "g")
                .prefix("/", DOT, "cgz")
                .accent(".", "bcdfgmpstz", "", DOT)
                .letters(",c ç /h ħ")
                .pairs("/i ı /I İ ~e € ~S Ş \"S ẞ ^c © /c ¢");
    }

    private static Rules westernMarks() {
        return new Rules()
                .postfix("'", ACUTE, VOWELS + "y")
                .postfix("`", GRAVE, VOWELS)
                .postfix("^", CIRCUMFLEX, VOWELS)
                .postfix("\"", DIAERESIS, VOWELS + "y")
                .postfix("~", TILDE, "ano")
                .postfix(",", CEDILLA, "c")
                .letters("a/ å e/ æ o/ ø d/ ð t/ þ")
                .pairs("s/ ß ?/ ¿ !/ ¡ // ° << « >> » a_ ª o_ º");
    }

    static Rules westernPostfix() {
        return westernMarks().doublingUndoes();
    }

    static Rules centralPostfix() {
        return new Rules()
                .postfix("'", ACUTE, VOWELS + "yclnrsz")
                .postfix(",", OGONEK, "ae")
                .postfix(",", CEDILLA, "cst")
                .postfix("^", CIRCUMFLEX, "aio")
                .postfix("\"", DIAERESIS, "aeou")
                .postfix("~", CARON, "cdelnrstz")
                .postfix("~", BREVE, "a")
                .postfix(":", DOUBLE_ACUTE, "ou")
                .letters("d/ đ l/ ł u. ů z. ż")
                .pairs("s/ ß")
                .doublingUndoes();
    }

    static Rules allPostfix() {
        return westernMarks()
                .postfix("'", ACUTE, "clnrsz")
                .postfix("^", CIRCUMFLEX, "cghjs")
                .postfix("~", TILDE, "iu")
                .postfix("~", CARON, "cdelrstz")
                .postfix("~", BREVE, "g")
                .postfix(",", OGONEK, "aeiu")
                .postfix(",", CEDILLA, "gklnrst")
                .postfix("-", MACRON, VOWELS)
                .postfix(".", DOT, "cegz")
                .postfix(":", DOUBLE_ACUTE, "ou")
                .letters("h/ ħ l/ ł n/ ŋ u. ů o/2 œ")
                .pairs("i. ı I. İ k/ ĸ c/ ¢ S/ ẞ e= €")
                .doublingUndoes();
    }

    static Rules germanPrefix() {
        return new Rules().prefix("\"", DIAERESIS, "aou").pairs("\"s ß \"S ẞ");
    }

    /** The ue of "Mauer", "neue" and "Quelle" is no umlaut. */
    static Rules germanPostfix() {
        return new Rules()
                .pairs("ae ä oe ö ue ü AE Ä OE Ö UE Ü sz ß SZ ẞ E= €")
                .doublingUndoes()
                .pairs("aue aue Aue Aue eue eue que que Que Que ge ge");
    }

    static Rules germanKeyboard() {
        return new Rules().layout("-=`y[]z;'/@#^&*()_+~Y{}Z:\"<>?\\|", "ß[]zü+yöä-\"§&/()=?{}ZÜ*YÖÄ;:_#^");
    }

    static Rules frenchPrefix() {
        return new Rules()
                .prefix("'", ACUTE, "e")
                .prefix("`", GRAVE, "aeu")
                .prefix("^", CIRCUMFLEX, VOWELS)
                .prefix("\"", DIAERESIS, "ei")
                .prefix("~", CEDILLA, "c")
                .prefix(",", CEDILLA, "c")
                .letters("/o œ 'c ç")
                .pairs("~< « ~> »");
    }

    static Rules frenchPostfix() {
        return new Rules()
                .postfix("'", ACUTE, "e")
                .postfix("`", GRAVE, "aeu")
                .postfix("^", CIRCUMFLEX, VOWELS)
                .postfix("\"", DIAERESIS, "eiu")
                .postfix(",", CEDILLA, "c")
                .letters("o/ œ")
                .pairs("<< « >> » E= €")
                .doublingUndoes();
    }

    static Rules spanishPrefix() {
        return new Rules()
                .prefix("'", ACUTE, VOWELS)
                .prefix("\"", DIAERESIS, "u")
                .prefix("~", TILDE, "n")
                .pairs("~< « ~> » ~! ¡ ~? ¿");
    }

    static Rules spanishPostfix() {
        return new Rules()
                .postfix("'", ACUTE, VOWELS)
                .postfix("\"", DIAERESIS, "u")
                .postfix("~", TILDE, "n")
                .pairs("?/ ¿ !/ ¡ E= €")
                .doublingUndoes();
    }

    static Rules portuguesePrefix() {
        return new Rules()
                .prefix("'", ACUTE, VOWELS)
                .prefix("'", CEDILLA, "c")
                .prefix(",", CEDILLA, "c")
                .prefix("`", GRAVE, "a")
                .prefix("^", CIRCUMFLEX, "aeo")
                .prefix("\"", DIAERESIS, "u")
                .prefix("~", TILDE, "ao");
    }
}
