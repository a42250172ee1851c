package stipple.app.writing.org.syntax;

import org.jspecify.annotations.Nullable;

/** The characters that Org text names with a backslash. */
public final class OrgEntities {
    private static final String TABLE = " " + """
             alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ lambda λ mu μ nu ν
             xi ξ omicron ο pi π rho ρ sigma σ varsigma ς tau τ upsilon υ phi ɸ varphi φ chi χ psi ψ omega ω Alpha Α Beta Β Gamma Γ
             Delta Δ Epsilon Ε Zeta Ζ Eta Η Theta Θ Iota Ι Kappa Κ Lambda Λ Mu Μ Nu Ν Xi Ξ Omicron Ο Pi Π Rho Ρ Sigma Σ Tau Τ Upsilon Υ
             Phi Φ Chi Χ Psi Ψ Omega Ω agrave à aacute á acirc â atilde ã auml ä aring å aelig æ ccedil ç egrave è eacute é ecirc ê
             euml ë igrave ì iacute í icirc î iuml ï ntilde ñ ograve ò oacute ó ocirc ô otilde õ ouml ö oslash ø oelig œ szlig ß
             ugrave ù uacute ú ucirc û uuml ü yacute ý yuml ÿ Agrave À Aacute Á Acirc Â Auml Ä Aring Å AA Å AElig Æ Ccedil Ç Egrave È
             Eacute É Ntilde Ñ Ouml Ö Oslash Ø Uuml Ü nbsp \u00a0 ensp \u2002 emsp \u2003 thinsp \u2009 shy \u00ad dots … hellip …
             ldots … cdots ⋯ middot · ndash – mdash — iexcl ¡ iquest ¿ laquo « raquo » lsquo ‘ rsquo ’ ldquo “ rdquo ” quot " amp &
             lt < gt > vert | vbar | ast * star ⋆ under _ slash / plus + equal = dollar $ tilde ~ asciicirc ^ backslash \\ sect § S §
             para ¶ P ¶ dag † dagger † ddag ‡ Dagger ‡ bull • bullet • copy © copyright © reg ® trade ™ cent ¢ pound £ yen ¥ euro €
             EUR € deg ° micro µ permil ‰ minus − pm ± plusmn ± times × div ÷ frac12 ½ frac14 ¼ frac34 ¾ sup1 ¹ sup2 ² sup3 ³ sum ∑
             prod ∏ int ∫ partial ∂ nabla ∇ infty ∞ infin ∞ radic √ propto ∝ neg ¬ not ¬ land ∧ wedge ∧ lor ∨ vee ∨ cap ∩ cup ∪ sim ∼
             simeq ≅ cong ≅ approx ≈ ne ≠ neq ≠ equiv ≡ le ≤ leq ≤ ge ≥ geq ≥ ll ≪ gg ≫ subset ⊂ supset ⊃ forall ∀ exists ∃ exist ∃
             empty ∅ emptyset ∅ in ∈ isin ∈ notin ∉ ni ∋ angle ∠ perp ⊥ cdot ⋅ circ ˆ oplus ⊕ otimes ⊗ langle ⟨ rangle ⟩ hbar ℏ ell ℓ
             aleph ℵ prime ′ larr ← leftarrow ← gets ← rarr → to → rightarrow → uarr ↑ uparrow ↑ darr ↓ downarrow ↓ harr ↔
             leftrightarrow ↔ lArr ⇐ Leftarrow ⇐ rArr ⇒ Rightarrow ⇒ hArr ⇔ Leftrightarrow ⇔ mapsto ↦ check ✓ checkmark ✓ smiley ☺
             spades ♠ clubs ♣ hearts ♥ diams ♦
            """.replace('\n', ' ');

    private OrgEntities() {}

    public static @Nullable String character(String name) {
        int found = TABLE.indexOf(" " + name + " ");
        return found < 0 ? null : TABLE.substring(found + name.length() + 2, found + name.length() + 3);
    }
}
