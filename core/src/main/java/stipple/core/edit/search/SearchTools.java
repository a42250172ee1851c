package stipple.core.edit.search;

import stipple.core.buffer.MatchData;
import stipple.core.buffer.search.Search;

/** The services that each incremental search and each run of replacements is made with. */
record SearchTools(
        Search search,
        SearchPatterns patterns,
        MatchData matchData,
        HiddenMatches hidden,
        MatchHighlights highlights) {}
