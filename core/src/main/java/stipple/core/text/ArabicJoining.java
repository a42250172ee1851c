package stipple.core.text;

/** Chooses the shapes of Arabic letters, for terminals that draw each character by itself. */
public final class ArabicJoining {
    private static final int FIRST = 0x620;

    /** From U+0620 on, after Unicode's ArabicShaping.txt: D joins on both sides, and R only to the letter before it. */
    private static final String TYPES =
            "D.RRRRDRDRDDDDDRRRRDDDDDDDDDDDDDDDDDDDDDRDD...................................DD.RRR.RRRDDDDDDDD"
                    + "DDDDDDDDRRRRRRRRRRRRRRRRRRDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDRDDRRRRRRRRRDRDRDDRR.R.........."
                    + "..............RR..........DDD..D................R.DDDRRRRRDDDDRDDDDDDDDDRDRDRDDR................"
                    + ".............RDDDDDDDDDDDRRRDDDDDDDDDDDDDDDRRDDDDRDRRDDDRRDDDDDD";

    /** Each four are a letter and its final, initial and medial presentation forms. */
    private static final String FORMS =
            "\u0622\uFE82\u0622\u0622\u0623\uFE84\u0623\u0623\u0624\uFE86\u0624\u0624\u0625\uFE88\u0625\u0625"
                    + "\u0626\uFE8A\uFE8B\uFE8C\u0627\uFE8E\u0627\u0627\u0628\uFE90\uFE91\uFE92\u0629\uFE94\u0629\u0629"
                    + "\u062A\uFE96\uFE97\uFE98\u062B\uFE9A\uFE9B\uFE9C\u062C\uFE9E\uFE9F\uFEA0\u062D\uFEA2\uFEA3\uFEA4"
                    + "\u062E\uFEA6\uFEA7\uFEA8\u062F\uFEAA\u062F\u062F\u0630\uFEAC\u0630\u0630\u0631\uFEAE\u0631\u0631"
                    + "\u0632\uFEB0\u0632\u0632\u0633\uFEB2\uFEB3\uFEB4\u0634\uFEB6\uFEB7\uFEB8\u0635\uFEBA\uFEBB\uFEBC"
                    + "\u0636\uFEBE\uFEBF\uFEC0\u0637\uFEC2\uFEC3\uFEC4\u0638\uFEC6\uFEC7\uFEC8\u0639\uFECA\uFECB\uFECC"
                    + "\u063A\uFECE\uFECF\uFED0\u0641\uFED2\uFED3\uFED4\u0642\uFED6\uFED7\uFED8\u0643\uFEDA\uFEDB\uFEDC"
                    + "\u0644\uFEDE\uFEDF\uFEE0\u0645\uFEE2\uFEE3\uFEE4\u0646\uFEE6\uFEE7\uFEE8\u0647\uFEEA\uFEEB\uFEEC"
                    + "\u0648\uFEEE\u0648\u0648\u0649\uFEF0\uFBE8\uFBE9\u064A\uFEF2\uFEF3\uFEF4\u0671\uFB51\u0671\u0671"
                    + "\u0679\uFB67\uFB68\uFB69\u067A\uFB5F\uFB60\uFB61\u067B\uFB53\uFB54\uFB55\u067E\uFB57\uFB58\uFB59"
                    + "\u067F\uFB63\uFB64\uFB65\u0680\uFB5B\uFB5C\uFB5D\u0683\uFB77\uFB78\uFB79\u0684\uFB73\uFB74\uFB75"
                    + "\u0686\uFB7B\uFB7C\uFB7D\u0687\uFB7F\uFB80\uFB81\u0688\uFB89\u0688\u0688\u068C\uFB85\u068C\u068C"
                    + "\u068D\uFB83\u068D\u068D\u068E\uFB87\u068E\u068E\u0691\uFB8D\u0691\u0691\u0698\uFB8B\u0698\u0698"
                    + "\u06A4\uFB6B\uFB6C\uFB6D\u06A6\uFB6F\uFB70\uFB71\u06A9\uFB8F\uFB90\uFB91\u06AD\uFBD4\uFBD5\uFBD6"
                    + "\u06AF\uFB93\uFB94\uFB95\u06B1\uFB9B\uFB9C\uFB9D\u06B3\uFB97\uFB98\uFB99\u06BA\uFB9F\u06BA\u06BA"
                    + "\u06BB\uFBA1\uFBA2\uFBA3\u06BE\uFBAB\uFBAC\uFBAD\u06C0\uFBA5\u06C0\u06C0\u06C1\uFBA7\uFBA8\uFBA9"
                    + "\u06C5\uFBE1\u06C5\u06C5\u06C6\uFBDA\u06C6\u06C6\u06C7\uFBD8\u06C7\u06C7\u06C8\uFBDC\u06C8\u06C8"
                    + "\u06C9\uFBE3\u06C9\u06C9\u06CB\uFBDF\u06CB\u06CB\u06CC\uFBFD\uFBFE\uFBFF\u06D0\uFBE5\uFBE6\uFBE7"
                    + "\u06D2\uFBAF\u06D2\u06D2\u06D3\uFBB1\u06D3\u06D3";

    private ArabicJoining() {}

    public static boolean joinsPrevious(int c) {
        return typeOf(c) != '.';
    }

    public static boolean joinsNext(int c) {
        return typeOf(c) == 'D';
    }

    /** The form of a letter that is joined on these sides; the letter itself if Unicode has none. */
    public static int formOf(int c, boolean toPrevious, boolean toNext) {
        int index = joinsPrevious(c) ? FORMS.indexOf(c) : -1;
        return index < 0 ? c : FORMS.charAt(index + (toPrevious ? 1 : 0) + (toNext ? 2 : 0));
    }

    private static char typeOf(int c) {
        return c >= FIRST && c < FIRST + TYPES.length() ? TYPES.charAt(c - FIRST) : '.';
    }
}
