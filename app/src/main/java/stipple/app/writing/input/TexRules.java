package stipple.app.writing.input;

import java.util.Locale;

/** Signs by their names in TeX and LaTeX. */
final class TexRules {
    private static final String GREEK = """
            alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ
            omicron ο pi π rho ρ sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω""";
    private static final String SIGNS = """
            epsilon ϵ phi ϕ varphi φ varepsilon ε vartheta ϑ varpi ϖ varrho ϱ varsigma ς varkappa ϰ digamma ϝ
            aleph ℵ beth ℶ gimel ℷ daleth ℸ ell ℓ hbar ℏ wp ℘ Re ℜ Im ℑ partial ∂ nabla ∇ infty ∞ emptyset ∅ varnothing ∅
            forall ∀ exists ∃ nexists ∄ neg ¬ lnot ¬ land ∧ lor ∨ wedge ∧ vee ∨ top ⊤ bot ⊥ therefore ∴ because ∵
            vdash ⊢ dashv ⊣ vDash ⊨ Vdash ⊩ models ⊧ nvdash ⊬ complement ∁ qed ∎ prime ′ angle ∠ measuredangle ∡
            sum ∑ prod ∏ coprod ∐ int ∫ iint ∬ iiint ∭ oint ∮ sqrt √ surd √ bigcap ⋂ bigcup ⋃ bigvee ⋁ bigwedge ⋀
            pm ± mp ∓ times × div ÷ cdot · ast ∗ star ⋆ circ ∘ bullet • cap ∩ cup ∪ sqcap ⊓ sqcup ⊔ uplus ⊎ setminus ∖
            oplus ⊕ ominus ⊖ otimes ⊗ oslash ⊘ odot ⊙ boxplus ⊞ boxminus ⊟ boxtimes ⊠ ltimes ⋉ rtimes ⋊ bowtie ⋈ wr ≀
            amalg ∐ diamond ⋄ dotplus ∔ veebar ⊻ barwedge ⊼ intercal ⊺
            le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ ll ≪ gg ≫ lll ⋘ ggg ⋙ nleq ≰ ngeq ≱ nless ≮ ngtr ≯ leqq ≦ geqq ≧
            lesssim ≲ gtrsim ≳ lessgtr ≶ gtrless ≷ prec ≺ succ ≻ preceq ≼ succeq ≽ equiv ≡ nequiv ≢ sim ∼ nsim ≁
            simeq ≃ approx ≈ napprox ≉ cong ≅ ncong ≇ asymp ≍ doteq ≐ triangleq ≜ coloneq ≔ propto ∝
            in ∈ notin ∉ ni ∋ subset ⊂ supset ⊃ subseteq ⊆ supseteq ⊇ subsetneq ⊊ supsetneq ⊋ nsubset ⊄ nsupset ⊅
            nsubseteq ⊈ nsupseteq ⊉ sqsubset ⊏ sqsupset ⊐ sqsubseteq ⊑ sqsupseteq ⊒
            mid ∣ nmid ∤ parallel ∥ nparallel ∦ perp ⊥ smile ⌣ frown ⌢
            to → gets ← leftarrow ← rightarrow → uparrow ↑ downarrow ↓ leftrightarrow ↔ updownarrow ↕
            Leftarrow ⇐ Rightarrow ⇒ Uparrow ⇑ Downarrow ⇓ Leftrightarrow ⇔ Updownarrow ⇕ iff ⇔ implies ⟹
            longleftarrow ⟵ longrightarrow ⟶ longleftrightarrow ⟷ Longleftarrow ⟸ Longrightarrow ⟹ Longleftrightarrow ⟺
            mapsto ↦ longmapsto ⟼ hookleftarrow ↩ hookrightarrow ↪ nearrow ↗ searrow ↘ swarrow ↙ nwarrow ↖ leadsto ↝
            nleftarrow ↚ nrightarrow ↛ nLeftarrow ⇍ nRightarrow ⇏ twoheadleftarrow ↞ twoheadrightarrow ↠
            leftarrowtail ↢ rightarrowtail ↣ leftharpoonup ↼ leftharpoondown ↽ rightharpoonup ⇀ rightharpoondown ⇁
            rightleftharpoons ⇌ leftrightarrows ⇆ rightleftarrows ⇄ circlearrowleft ↺ circlearrowright ↻ multimap ⊸
            langle ⟨ rangle ⟩ lceil ⌈ rceil ⌉ lfloor ⌊ rfloor ⌋ llbracket ⟦ rrbracket ⟧ lbrace { rbrace } Vert ‖
            ldots … dots … cdots ⋯ vdots ⋮ ddots ⋱ dag † ddag ‡ dagger † ddagger ‡ S § P ¶ pounds £ euro €
            copyright © textregistered ® texttrademark ™ degree ° permil ‰ checkmark ✓ maltese ✠
            lq ‘ rq ’ ldq “ rdq ” flq ‹ frq › flqq « frqq » glq ‚ grq ‘ glqq „ grqq “ textendash – textemdash —
            Box □ square □ blacksquare ▪ Diamond ◇ lozenge ✧ triangle ▵ triangleleft ◃ triangleright ▹ bigcirc ◯ bigstar ★
            clubsuit ♣ diamondsuit ♢ heartsuit ♥ spadesuit ♠ flat ♭ natural ♮ sharp ♯
            ss ß ae æ AE Æ oe œ OE Œ aa å AA Å o ø O Ø l ł L Ł i ı dh ð DH Ð th þ TH Þ
            frac12 ½ frac13 ⅓ frac23 ⅔ frac14 ¼ frac34 ¾ frac15 ⅕ frac16 ⅙ frac18 ⅛ frac38 ⅜ frac58 ⅝ frac78 ⅞
            Bbb{C} ℂ Bbb{N} ℕ Bbb{P} ℙ Bbb{Q} ℚ Bbb{R} ℝ Bbb{Z} ℤ \\ \\""";
    private static final String ACCENT_KEYS = "`'^~=u.\"Hvck";
    private static final char[] ACCENTS = {
        Rules.GRAVE, Rules.ACUTE, Rules.CIRCUMFLEX, Rules.TILDE, Rules.MACRON, Rules.BREVE,
        Rules.DOT, Rules.DIAERESIS, Rules.DOUBLE_ACUTE, Rules.CARON, Rules.CEDILLA, Rules.OGONEK
    };
    private static final String ALPHABET = "abcdefghijklmnopqrstuvwxyz";

    private TexRules() {}

    static Rules all() {
        Rules rules = new Rules().pairs("-- – --- — ?` ¿ !` ¡");
        for (int i = 0; i < ACCENTS.length; i++) {
            String command = "\\" + ACCENT_KEYS.charAt(i);
            rules.accent(command, ALPHABET, "", ACCENTS[i]).accent(command + "{", ALPHABET, "}", ACCENTS[i]);
        }
        String[] greek = GREEK.split("\\s+", -1);
        for (int i = 0; i < greek.length; i += 2) {
            String capital = Character.toUpperCase(greek[i].charAt(0)) + greek[i].substring(1);
            rules.add("\\" + greek[i], greek[i + 1]).add("\\" + capital, greek[i + 1].toUpperCase(Locale.ROOT));
        }
        String[] signs = SIGNS.split("\\s+", -1);
        for (int i = 0; i < signs.length; i += 2) rules.add("\\" + signs[i], signs[i + 1]);
        script(rules, '^', "0123456789+-=()abcdefghijklmnoprstuvwxyz", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ");
        script(rules, '^', "ABDEGHIJKLMNOPRTUVW", "ᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂ");
        script(rules, '_', "0123456789+-=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ");
        return rules;
    }

    private static void script(Rules rules, char key, String plain, String moved) {
        for (int i = 0; i < plain.length(); i++)
            rules.add(String.valueOf(key) + plain.charAt(i), moved.substring(i, i + 1));
    }
}
