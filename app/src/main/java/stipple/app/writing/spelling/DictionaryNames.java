package stipple.app.writing.spelling;

import java.util.List;

/** Emacs users name dictionaries as Ispell did, by their language. Hunspell names them by locale. */
final class DictionaryNames {
    private DictionaryNames() {}

    /** The locales that the name may stand for, the likeliest first. */
    static List<String> localesFor(String name) {
        // An ending such as 8 or -tex chose one of Ispell's encodings.
        String locales = switch (name.replaceFirst("[78]?(-tex)?$", "")) {
            case "american" -> "en_US";
            case "english" -> "en_US en_GB en_CA en_AU";
            case "british" -> "en_GB";
            case "canadian" -> "en_CA";
            case "brasileiro", "brazilian" -> "pt_BR";
            case "bulgarian" -> "bg_BG";
            case "castellano", "spanish" -> "es_ES";
            case "catala", "catalan" -> "ca_ES ca";
            case "czech" -> "cs_CZ";
            case "dansk", "danish" -> "da_DK";
            case "deutsch", "german", "ngerman" -> "de_DE de_DE_frami";
            case "esperanto" -> "eo";
            case "finnish" -> "fi_FI";
            case "francais", "french" -> "fr_FR fr";
            case "hebrew" -> "he_IL he";
            case "italiano", "italian" -> "it_IT";
            case "nederlands", "dutch" -> "nl_NL nl";
            case "norsk" -> "nb_NO nn_NO";
            case "polish" -> "pl_PL";
            case "portugues", "portuguese" -> "pt_PT pt_BR";
            case "russian", "russianw" -> "ru_RU";
            case "slovak" -> "sk_SK";
            case "slovenian" -> "sl_SI";
            case "svenska", "swedish" -> "sv_SE";
            default -> "";
        };
        return locales.isEmpty() ? List.of() : List.of(locales.split(" "));
    }
}
