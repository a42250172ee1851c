package stipple.core.edit.typing;

import static stipple.core.edit.typing.SelfInsertion_Calls.selfInsertCommand;
import static stipple.core.keymap.KeyNotation_Calls.singleKeyDescription;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.loop.EventReading_Calls.readEvent;

import java.text.Normalizer;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** The keys after C-x 8, which spell accented letters and signs. */
final class ComposeKeys {
    private static final String ACCENT_KEYS = "`'^~\",";
    private static final String COMBINING_ACCENTS = "\u0300\u0301\u0302\u0303\u0308\u0327";
    /** Each word is some keys and then the character that they spell. */
    private static final String SPELLINGS =
            "!¡ $¤ +± -\u00ad .· <« =¯ >» ?¿ C© L£ P¶ R® S§ T™ Y¥ c¢ o° uµ mµ x× |¦ [‘ ]’ {“ }” "
                    + "\"\"¨ \"sß ''´ ,,¸ //÷ /AÅ /EÆ /OØ /aå /eæ /oø /=≠ 1/2½ 1/4¼ 3/4¾ 1+† 2+‡ ^0⁰ ^1¹ ^2² ^3³ ^4⁴ ^5⁵ ^6⁶ ^7⁷ ^8⁸ ^9⁹ "
                    + "_0₀ _1₁ _2₂ _3₃ _4₄ _5₅ _6₆ _7₇ _8₈ _9₉ _aª _oº _h‐ _H‑ _f‒ _n– _m— _q― _-− _<≤ _>≥ Oeœ OEŒ ~DÐ ~TÞ ~dð ~tþ ~~¬ ~=≈ "
                    + "**• *'′ *\"″ *E€ No№ a<← a>→ a=↔ ";

    private final Lisp lisp;

    ComposeKeys(Lisp lisp) {
        this.lisp = lisp;
    }

    /**
     * Insert COUNT of the character that the keys after C-x 8 spell: an accent and a letter, such as ' e or " u; or a sign,
     * such as C for ©, * E for €, 1 / 2 for ½, _ m for a dash and a > for an arrow.
     */
    @Command(
            value = "*p",
            properties = "delete-selection t",
            keys = {
                "C-x 8 SPC", "C-x 8 !", "C-x 8 \"", "C-x 8 $", "C-x 8 '", "C-x 8 *", "C-x 8 +", "C-x 8 ,", "C-x 8 -",
                        "C-x 8 .", "C-x 8 /", "C-x 8 1",
                "C-x 8 2", "C-x 8 3", "C-x 8 <", "C-x 8 =", "C-x 8 >", "C-x 8 ?", "C-x 8 C", "C-x 8 L", "C-x 8 N",
                        "C-x 8 O", "C-x 8 P", "C-x 8 R",
                "C-x 8 S", "C-x 8 T", "C-x 8 Y", "C-x 8 [", "C-x 8 ]", "C-x 8 ^", "C-x 8 _", "C-x 8 `", "C-x 8 a",
                        "C-x 8 c", "C-x 8 m", "C-x 8 o",
                "C-x 8 u", "C-x 8 x", "C-x 8 {", "C-x 8 |", "C-x 8 }", "C-x 8 ~"
            })
    void insertComposedChar(long count) {
        lisp.set("last-command-event", ComposeKeys_Calls.readComposedChar(lisp, lisp.value("last-command-event")));
        selfInsertCommand(lisp, count);
    }

    /** Return the character that is spelled after C-x 8 by the key FIRST and as many more as it takes. */
    @Defun
    int readComposedChar(Object first) {
        String keys = "";
        for (Object key = first; ; key = readEvent(lisp, "C-x 8 " + keys + "-")) {
            boolean printing = key instanceof Long c && c >= ' ' && c < 127;
            keys += printing ? Character.toString(toChar(key)) : " " + singleKeyDescription(lisp, key);
            int spelled = printing ? spelled(keys) : -1;
            if (spelled >= 0) return spelled;
            boolean unfinished = keys.length() == 1 || keys.equals("1/") || keys.equals("3/");
            if (!unfinished) throw LispError.userError("C-x 8 " + keys + " is undefined");
        }
    }

    private static int spelled(String keys) {
        if (keys.equals(" ")) return 0xA0;
        for (int start = 0; start < SPELLINGS.length(); start = SPELLINGS.indexOf(' ', start) + 1)
            if (SPELLINGS.startsWith(keys, start) && SPELLINGS.indexOf(' ', start) == start + keys.length() + 1)
                return SPELLINGS.charAt(start + keys.length());
        if (keys.length() != 2) return -1;
        if (keys.charAt(0) == '*') return spelled(keys.substring(1));
        int accent = ACCENT_KEYS.indexOf(keys.charAt(0));
        if (accent < 0) return -1;
        if (keys.charAt(1) == ' ') return keys.charAt(0);
        String composed =
                Normalizer.normalize(keys.substring(1) + COMBINING_ACCENTS.charAt(accent), Normalizer.Form.NFC);
        return composed.length() == 1 ? composed.charAt(0) : -1;
    }
}
