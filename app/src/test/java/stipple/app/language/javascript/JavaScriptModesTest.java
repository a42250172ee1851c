package stipple.app.language.javascript;

import static stipple.app.language.ModeSamples.assertHighlights;
import static stipple.app.language.ModeSamples.assertIndents;
import static stipple.app.language.curly.CurlySamples.assertDefinitions;
import static stipple.app.language.curly.CurlySamples.assertLiterals;
import static stipple.app.language.curly.CurlySamples.assertUntouched;

import org.junit.jupiter.api.Test;

class JavaScriptModesTest {
    @Test
    void indentsWithoutSemicolons() {
        assertIndents("js-mode", """
                import {
                    a,
                    b,
                } from 'c'
                const x = 1,
                    y = 2
                function f (list) {
                    do {
                        x++
                    } while (x)
                    switch (list[0]) {
                        case 1:
                        default:
                            break
                    }
                    if (x)
                        return
                    return list
                        .map(item => {
                            return { default: item }
                        })
                        .join()
                }
                """);
    }

    @Test
    void indentsJsx() {
        assertIndents("js-mode", """
                const view = (
                    <ul
                        id="a"
                        {...rest}
                    >
                        It's 1) text, and/or
                        more.
                        {items.map(item => (
                            <Item
                                key={item}
                            />
                        ))}
                        <>
                            <br />
                        </>
                    </ul>
                );
                done();
                """);
    }

    @Test
    void indentsTypes() {
        assertIndents("tsx-mode", """
                export function f<
                  A,
                  B,
                >(a: A): B[] {
                  const id = <T,>(x: T) => x;
                  return <List<A> of={a} />;
                }
                interface I {
                  a: string[]
                  b?: number
                }
                """);
    }

    @Test
    void tellsRegexpsFromDivision() {
        assertLiterals("js-mode", "a = b / c / d; e = «/[/\"]\\//»g; return «/'/».test(f) «// g»\n");
        assertLiterals("js-mode", "a++ / 2; «'/'»");
    }

    @Test
    void nestsTemplates() {
        assertLiterals("js-mode", "a = «`b ${c(`d ${\"`\"}`, {})} e`»; f");
    }

    @Test
    void takesJsxTextAsItIs() {
        assertLiterals("js-mode", "a = <p b=«'c\\'»>don't // {«'d'»} /* e</p>; f < g; «'h'»");
    }

    @Test
    void readsTypeScriptsCastsAndMarks() {
        assertLiterals("typescript-mode", "a = <B>c; «'d'»; e! / 2 / f");
    }

    @Test
    void leavesTemplatesAndDirectives() {
        assertUntouched(
                "typescript-mode",
                "/// <reference path=\"a b c d\" />\nlet a = `\n      b c d e f g h i j\n // k l m n o p q r\n`;\n");
    }

    @Test
    void highlights() {
        assertHighlights(
                "js-mode",
                "«keyword:function» «function:f»() { «keyword:return» <«function:a» «variable:b»={«constant:null»}>«default:for you»</«function:a»> }");
    }

    @Test
    void findsDefinitions() {
        assertDefinitions(
                "js-mode",
                "const a = (b) => {\n  if (b) {\n  }\n}\nclass C {\n  format (d) {\n    for (;;) {\n    }\n  }\n  i() {}\n}\nasync function e() {}\n",
                "C a e format i",
                "const a = (b) => {\n  if (b) {\n  }\n}\n");
    }

    @Test
    void findsTypes() {
        assertDefinitions(
                "typescript-mode",
                "type A =\n  | B\n  | C\nexport interface D {}\n",
                "A D",
                "type A =\n  | B\n  | C\n");
    }
}
