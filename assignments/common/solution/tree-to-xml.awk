# Turns a tree's text form into the XML that c3p reads back.

function escape(text) {
    gsub(/&/, "\\&amp;", text)
    gsub(/</, "\\&lt;", text)
    gsub(/"/, "\\&quot;", text)
    return text
}

function close_down_to(depth) {
    for (; open > depth; open--) print "</node>"
}

BEGIN { print "<ast version=\"1\">" }

{
    close_down_to((match($0, /[^ ]/) - 1) / 2)
    open++
    kind = $1
    position = ""
    if (match($0, / @[0-9]+:[0-9]+$/)) {
        split(substr($0, RSTART + 2), place, ":")
        position = " line=\"" place[1] "\" column=\"" place[2] "\""
        $0 = substr($0, 1, RSTART - 1)
    }
    sub(/^ *[^ ]+ ?/, "")
    sub(/(^| ): [^"']*$/, "")
    print "<node kind=\"" kind "\"" ($0 == "" ? "" : " text=\"" escape($0) "\"") position ">"
}

END { close_down_to(0); print "</ast>" }
