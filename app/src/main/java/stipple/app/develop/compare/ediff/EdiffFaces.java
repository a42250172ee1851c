package stipple.app.develop.compare.ediff;

import stipple.core.declare.Defface;
import stipple.core.declare.Feature;

/** The faces of differences. `ediff-current-diff-A' and its like are found by their text's letter. */
@Feature("ediff")
final class EdiffFaces {
    /** The selected difference in A. */
    @Defface(
            "((((min-colors 88) (background dark)) :background \"#553333\" :extend t) (((min-colors 88)) :background \"#ffdddd\" :extend t) (t :foreground \"red\" :weight bold))")
    static final String CURRENT_A = "ediff-current-diff-A";

    /** The changed words in A. */
    @Defface("((((class color)) :foreground \"black\" :background \"red\") (t :inverse-video t))")
    static final String FINE_A = "ediff-fine-diff-A";

    /** Every other difference in A. */
    @Defface(
            "((((min-colors 88) (background dark)) :background \"grey25\" :extend t) (((min-colors 88)) :background \"grey85\" :extend t) (t :underline t))")
    static final String EVEN_A = "ediff-even-diff-A";

    /** The remaining differences in A. */
    @Defface("((t :inherit ediff-even-diff-A))")
    static final String ODD_A = "ediff-odd-diff-A";

    /** The selected difference in B. */
    @Defface(
            "((((min-colors 88) (background dark)) :background \"#335533\" :extend t) (((min-colors 88)) :background \"#ddffdd\" :extend t) (t :foreground \"green\" :weight bold))")
    static final String CURRENT_B = "ediff-current-diff-B";

    /** The changed words in B. */
    @Defface("((((class color)) :foreground \"black\" :background \"green\") (t :inverse-video t))")
    static final String FINE_B = "ediff-fine-diff-B";

    /** Every other difference in B. */
    @Defface("((t :inherit ediff-even-diff-A))")
    static final String EVEN_B = "ediff-even-diff-B";

    /** The remaining differences in B. */
    @Defface("((t :inherit ediff-even-diff-B))")
    static final String ODD_B = "ediff-odd-diff-B";

    /** The selected difference in C. */
    @Defface(
            "((((min-colors 88) (background dark)) :background \"#888833\" :extend t) (((min-colors 88)) :background \"#ffffaa\" :extend t) (t :foreground \"yellow\" :weight bold))")
    static final String CURRENT_C = "ediff-current-diff-C";

    /** The changed words in C. */
    @Defface("((((class color)) :foreground \"black\" :background \"yellow\") (t :inverse-video t))")
    static final String FINE_C = "ediff-fine-diff-C";

    /** Every other difference in C. */
    @Defface("((t :inherit ediff-even-diff-A))")
    static final String EVEN_C = "ediff-even-diff-C";

    /** The remaining differences in C. */
    @Defface("((t :inherit ediff-even-diff-C))")
    static final String ODD_C = "ediff-odd-diff-C";

    /** The selected difference in the ancestor. */
    @Defface(
            "((((min-colors 88) (background dark)) :background \"#004151\" :extend t) (((min-colors 88)) :background \"#cfdeee\" :extend t) (t :foreground \"cyan\" :weight bold))")
    static final String CURRENT_ANCESTOR = "ediff-current-diff-Ancestor";

    /** Every other difference in the ancestor. */
    @Defface("((t :inherit ediff-even-diff-A))")
    static final String EVEN_ANCESTOR = "ediff-even-diff-Ancestor";

    /** The remaining differences in the ancestor. */
    @Defface("((t :inherit ediff-even-diff-Ancestor))")
    static final String ODD_ANCESTOR = "ediff-odd-diff-Ancestor";

    private EdiffFaces() {}
}
