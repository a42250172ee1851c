package stipple.app.desk.calc.keys;

/**
 * The keys that apply a function. The columns are: keys, command, arguments, tag in the trail, functions, text.
 *
 * <p>The arguments are how many come from the stack, and then any of: {@code +}, a prefix argument is one more;
 * {@code !}, the result is not simplified further; {@code ?PROMPT}, a formula is asked for; {@code #PROMPT}, the same
 * unless there is a prefix argument. Without any of these, a prefix argument says how many entries to work on.
 *
 * <p>The functions are those for no flag, I, H, and both, with - for none. Each is a name, or a formula in which the
 * arguments are a, b, c and d.
 */
final class FunctionRows {
    static final String ARITHMETIC = """
            + | plus | 2 | + | add | Add
            - | minus | 2 | - | sub | Subtract
            * | times | 2 | * | mul | Multiply
            / | divide | 2 | / | div | Divide
            ^ | power | 2 | ^ | pow nroot | Power (I: root)
            % | mod | 2 | % | mod | Remainder
            \\ | idiv | 2 | \\ | idiv | Divide and round down
            : | fdiv | 2 | : | fdiv | Divide to a fraction
            n | change-sign | 1 | chs | neg | Change the sign
            & | inv | 1 | inv | inv | Reciprocal
            Q | sqrt | 1 | | sqrt sqr | Square root (I: square)
            A  a A | abs | 1 | | abs | Absolute value
            F  f F | floor | 1 | | floor ceil ffloor fceil | Round down (I: up, H: to a float)
            R | round | 1 | | round trunc fround ftrunc | Round (I: truncate, H: to a float)
            ! | factorial | 1 | | fact | Factorial
            BAR | concat | 2 | BAR | vconcat vconcat(b,a) append append(b,a) | Join vectors (I: reversed)
            S | sin | 1 | | sin arcsin sinh arcsinh | Sine (I: inverse, H: hyperbolic)
            C | cos | 1 | | cos arccos cosh arccosh | Cosine (I, H)
            T | tan | 1 | | tan arctan tanh arctanh | Tangent (I, H)
            L | ln | 1 | | ln exp log10 exp10 | Logarithm (H: base 10)
            E | exp | 1 | | exp ln exp10 log10 | Exponential (H: base 10)
            B  b B | log | 2 | | log alog | Logarithm to a base (I: power)
            G | argument | 1 | | arg | Angle of a complex number
            J | conj | 1 | | conj | Complex conjugate
            = | evaluate | 1 | eval | evalv | Put in the values of variables
            N | eval-num | 1 | num | evalvn | Evaluate to a number
            """;

    static final String ALGEBRA = """
            a s | simplify | 1! | simp | simplify esimplify esimplify | Simplify
            a e | simplify-extended | 1! | esmp | esimplify | Simplify, ignoring special cases
            a x | expand | 1+ | expa | expand | Expand
            a f | factor | 1 | fctr | factor - factors | Factor (H: as a list)
            a c | collect | 1?Collect terms involving | clct | collect | Collect terms
            a a | apart | 1 | aprt | apart | Partial fractions
            a n | normalize-rat | 1 | nrat | nrat | Common denominator
            a \\ | poly-div | 2 | | pdiv | Quotient of polynomials
            a % | poly-rem | 2 | | prem | Remainder of polynomials
            a / | poly-div-rem | 2 | pdvr | pdivrem - pdivide | Quotient and remainder
            a g | poly-gcd | 2 | | pgcd | Common divisor of polynomials
            a b | substitute | 1?Substitute old?Substitute with | sbst | subst | Substitute
            a S | solve-for | 1?Variable(s) to solve for | solv | solve finv fsolve ffinv | Solve (I: invert, H: in general)
            a P | poly-roots | 1?Variable to solve for | prts | roots | All solutions
            a R | find-root | 2?Variable(s) to solve for | root | root(a,c,b) - wroot(a,c,b) | Root near a guess
            a N | find-minimum | 2?Variable(s) to minimize over | min | minimize(a,c,b) maximize(a,c,b) wminimize(a,c,b) wmaximize(a,c,b) | Minimum near a guess
            a X | find-maximum | 2?Variable(s) to maximize over | max | maximize(a,c,b) minimize(a,c,b) wmaximize(a,c,b) wminimize(a,c,b) | Maximum near a guess
            a I | num-integral | 1?Integration variable?From?To | nint | ninteg | Integrate numerically
            a t | taylor | 1?Taylor expansion variable#Number of terms | tylr | taylor | Taylor series
            a + | summation | 1?Summation variable?From?To | sum | sum | Sum over a range
            a - | alt-summation | 1?Summation variable?From?To | asum | sum(a*(-1)^b,b,c,d) | Alternating sum
            a * | product | 1?Index variable?From?To | prod | prod | Product over a range
            a T | tabulate | 1?Index variable?From?To | tabl | table | Table of values
            a p | poly-interp | 2 | pint | polint | Interpolate
            a r | rewrite | 1+?Rewrite rule(s) | rwrt | rewrite | Rewrite by rules
            a m | match | 1?Pattern | mtch | match(b,a) matchnot(b,a) | Elements that match (I: the others)
            a = | equal-to | 2 | | eq | Equal
            a # | not-equal-to | 2 | | neq | Not equal
            a < | less-than | 2 | | lt | Less
            a > | greater-than | 2 | | gt | Greater
            a [ | less-equal | 2 | | leq | Less or equal
            a ] | greater-equal | 2 | | geq | Greater or equal
            a { | in-set | 2 | | in | Member of a set
            a & | logical-and | 2 | | land | And
            a BAR | logical-or | 2 | | lor | Or
            a ! | logical-not | 1 | | lnot | Not
            a : | logical-if | 3 | | if | If, then, else
            a _ | subscript | 2 | sub | subscr | Subscript
            s : | assign | 2 | := | assign | Make an assignment
            s = | evalto | 1 | => | evalto | Show a formula with its value
            """;

    static final String NUMBERS = """
            b a | and | 2+ | | and | Bitwise and
            b o | or | 2+ | | or | Bitwise or
            b x | xor | 2+ | | xor | Exclusive or
            b d | diff | 2+ | | diff | Bitwise difference
            b n | not | 1+ | | not | Bitwise not
            b c | clip | 1+ | | clip | Clip to the word size
            b l | lshift-binary | 1+ | | lsh - 2:lsh | Shift left (H: count from the stack)
            b r | rshift-binary | 1+ | | rsh - 2:rsh | Shift right (H)
            b L | lshift-arith | 1+ | | ash - 2:ash | Shift left with sign (H)
            b R | rshift-arith | 1+ | | rash - 2:rash | Shift right with sign (H)
            b t | rotate-binary | 1+ | | rot - 2:rot | Rotate (H)
            b p | pack-bits | 1 | pack | vpack | Set to bits
            b u | unpack-bits | 1 | unpk | vunpack | Bits to a set
            b P | fin-pv | 3 | | pv pvb pvl | Present value (I: in advance, H: once)
            b F | fin-fv | 3 | | fv fvb fvl | Future value (I, H)
            b M | fin-pmt | 3 | | pmt pmtb | Payment (I)
            b # | fin-nper | 3 | | nper nperb nperl | Number of payments (I, H)
            b T | fin-rate | 3 | | rate rateb ratel | Rate of return (I, H)
            b N | fin-npv | 2 | | npv npvb | Net present value (I)
            b I | fin-irr | 1 | | irr irrb | Internal rate of return (I)
            b S | fin-sln | 4 | | sln | Straight-line depreciation
            b Y | fin-syd | 4 | | syd | Sum-of-years depreciation
            b D | fin-ddb | 4 | | ddb | Double-declining depreciation
            b % | percent-change | 2 | %ch | relch | Relative change
            c f | float | 1 | flt | pfloat - float | To a float
            c F | fraction | 1+ | frac | pfrac - frac | To a fraction
            c c | clean | 1+ | cln | pclean - clean | Round to the precision
            c d | to-degrees | 1 | >deg | deg | Radians to degrees
            c r | to-radians | 1 | >rad | rad | Degrees to radians
            c h | to-hms | 1 | >hms | hms | To hours, minutes and seconds
            f r | re | 1 | | re | Real part
            f i | im | 1 | | im | Imaginary part
            f s | sign | 1 | | sign | Sign
            f n | min | 2 | | min | Minimum
            f x | max | 2 | | max | Maximum
            f h | hypot | 2 | | hypot | Hypotenuse
            f A | abssqr | 1 | | abssqr | Square of the magnitude
            f Q | isqrt | 1 | | isqrt sqr | Integer square root
            f I | ilog | 2 | | ilog pow(b,a) | Integer logarithm
            f E | expm1 | 1 | | expm1 lnp1 | Exponential less one
            f L | lnp1 | 1 | | lnp1 expm1 | Logarithm of one more
            f T | arctan2 | 2 | | arctan2 | Angle of y and x
            f M | mant-part | 1 | | mant | Mantissa
            f X | xpon-part | 1 | | xpon | Exponent
            f S | scale-float | 2 | | scf | Scale by a power of ten
            f ] | increment | 1+ | | incr | Increment
            f [ | decrement | 1+ | | decr | Decrement
            f g | gamma | 1 | | gamma | Gamma function
            f G | inc-gamma | 2 | | gammaP gammaQ gammag gammaG | Incomplete gamma (I, H)
            f b | beta | 2 | | beta | Beta function
            f B | inc-beta | 3 | | betaI - betaB | Incomplete beta (H)
            f e | erf | 1 | | erf erfc | Error function (I: complement)
            f j | bessel-J | 2 | | besJ | Bessel J
            f y | bessel-Y | 2 | | besY | Bessel Y
            k g | gcd | 2 | | gcd | Greatest common divisor
            k l | lcm | 2 | | lcm | Least common multiple
            k E | extended-gcd | 2 | | egcd | Extended gcd
            k f | prime-factors | 1 | pfac | prfac | Prime factors
            k n | next-prime | 1 | nxpr | nextprime prevprime | Next prime (I: previous)
            k t | totient | 1 | phi | totient | Totient
            k m | moebius | 1 | mu | moebius | Moebius function
            k c | choose | 2 | | choose - perm | Combinations (H: permutations)
            k d | double-factorial | 1 | | dfact | Double factorial
            k b | bernoulli-number | 1 | | bern - 2:bern | Bernoulli number (H: polynomial)
            k e | euler-number | 1 | | euler - 2:euler | Euler number (H: polynomial)
            k s | stirling-number | 2 | | stir1 - stir2 | Stirling number (H: second kind)
            k h | shuffle | 2 | | shuffle(b,a) | Random values without repeats
            k B | utpb | 3 | | utpb(c,a,b) ltpb(c,a,b) | Binomial tail (I: lower)
            k C | utpc | 2 | | utpc(b,a) ltpc(b,a) | Chi-square tail (I)
            k F | utpf | 3 | | utpf(c,a,b) ltpf(c,a,b) | F tail (I)
            k N | utpn | 3 | | utpn(c,a,b) ltpn(c,a,b) | Normal tail (I)
            k P | utpp | 2 | | utpp(b,a) ltpp(b,a) | Poisson tail (I)
            k T | utpt | 2 | | utpt(b,a) ltpt(b,a) | Student's t tail (I)
            t N | now | 0 | | now | Date and time now
            t D | date | 1 | | date | Date to or from a number
            t J | julian | 1 | | julian | Julian day
            t U | unix-time | 1 | | unixtime | Unix time
            t W | new-week | 1+ | | newweek | Start of the week
            t M | new-month | 1+ | | newmonth | Start of the month
            t Y | new-year | 1+ | | newyear | Start of the year
            t I | inc-month | 1+ | | incmonth | Add months
            t + | business-days-plus | 2 | bus+ | badd | Add business days
            t - | business-days-minus | 2 | bus- | bsub | Subtract business days
            t C | convert-time-zones | 1?From time zone?To time zone | | tzconv | Convert between time zones
            t Z | time-zone | 0?Time zone | | tzone | Offset of a time zone
            """;

    static final String VECTORS = """
            v x | index | 0#Size of vector | indx | index | Count from 1
            v b | build-vector | 1#Size of vector | bldv | cvec | Repeat a value
            v i | ident | 0#Dimension of identity matrix | idn | idn(1,a) | Identity matrix
            v d | diag | 1+ | | diag | Diagonal matrix
            v l | vlength | 1 | len | vlen - mdims | Length (H: dimensions)
            v r | mrow | 1#Row number | | mrow | Take a row
            v c | mcol | 1#Column number | | mcol | Take a column
            v s | subvector | 3 | | subvec rsubvec | Part of a vector (I: the rest)
            v h | head | 1 | | head tail rhead rtail | First element (I: the rest, H: from the end)
            v k | cons | 2 | | cons - rcons | Add an element (H: at the end)
            v v | reverse-vector | 1 | | rev | Reverse
            v a | arrange-vector | 1#Number of columns | | arrange | Arrange in columns
            v f | vector-find | 2+ | | find | Find an element
            v m | mask-vector | 2 | | vmask | Mask
            v e | expand-vector | 2 | | vexp - 3:vexp | Expand by a mask
            v t | transpose | 1 | | trn | Transpose
            v n | rnorm | 1 | | rnorm | Row norm
            V N | cnorm | 1 | | cnorm | Column norm
            V S | sort | 1 | | sort rsort | Sort (I: downward)
            V G | grade | 1 | | grade rgrade | Grade (I)
            V H | histogram | 1#Number of bins | | histogram | Histogram
            V C | cross | 2 | | cross | Cross product
            V K | kron | 2 | | kron | Kronecker product
            V D | mdet | 1 | | det | Determinant
            V T | mtrace | 1 | | tr | Trace
            V L | mlud | 1 | | lud | LU decomposition
            V J | conj-transpose | 1 | | ctrn | Conjugate transpose
            V V | set-union | 2 | | vunion | Union
            V ^ | set-intersect | 2 | | vint | Intersection
            V - | set-difference | 2 | | vdiff | Difference
            V X | set-xor | 2 | | vxor | Symmetric difference
            V ~ | set-complement | 1 | | vcompl | Complement
            V + | remove-duplicates | 1 | | rdup | Remove duplicates
            V # | set-cardinality | 1 | | vcard | Count a set's integers
            V : | set-span | 1 | | vspan | Span of a set
            V F | set-floor | 1 | | vfloor | A set's integers, as intervals
            V E | set-enumerate | 1 | | venum | List a set's integers
            u s | simplify-units | 1! | smun | usimplify | Simplify units
            u b | base-units | 1! | bsun | ubase | To base units
            u r | remove-units | 1! | rmun | uremove | Remove the units
            u x | extract-units | 1! | exun | uextract | Keep only the units
            u a | autorange-units | 1! | auto | uautorange | Choose a fitting prefix
            """;

    /** With a prefix argument, these take so many entries as their data. */
    static final String STATISTICS = """
            u + | vector-sum | 1 | | vsum | Sum
            u * | vector-product | 1 | | vprod | Product
            u # | vector-count | 1 | | vcount | Count
            u X | vector-max | 1 | | vmax vmin | Largest
            u N | vector-min | 1 | | vmin vmax | Smallest
            u M | vector-mean | 1 | mean | vmean vmeane vmedian vhmean | Mean (I: with error, H: median)
            u G | vector-geometric-mean | 1 | | vgmean - 2:agmean | Geometric mean
            u R | vector-rms | 1 | | rms | Root mean square
            u S | vector-sdev | 1 | sdev | vsdev vpsdev vvar vpvar | Deviation (I: of all, H: variance)
            u C | vector-covariance | 2 | | vcov vpcov vcorr vcorr | Covariance (H: correlation)
            """;

    private FunctionRows() {}
}
