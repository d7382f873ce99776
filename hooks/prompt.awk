# Reads complaints.txt, then a hook's payload. Prints the lines of its prompt that may report a fault, within the limits
# of src/watch/digest/complaint.ts. If `follows_complaint` is 1, it also prints a line that says that the fault is gone,
# and exits with 3 if it found no other.

# Some awks take a millisecond for a line, so the middle of a long paste is not read.
BEGIN { MAX_LINES = 6; MAX_LINE_LENGTH = 300; LEAD_LENGTH = 100; SYMPTOM_LINES = 2; READ_AT_EACH_END = 150 }

NR == FNR {
  if (split($0, row, "\t") != 2 || /^#/) next
  if (row[1] == "not-typed") not_typed = row[2]
  else if (row[1] == "no-fault") no_fault = no_fault (no_fault == "" ? "" : "|") row[2]
  else if (row[1] != "solved" || follows_complaint) {
    patterns[++pattern_count] = row[2]
    kinds[pattern_count] = row[1]
  }
  next
}

{ payload = payload $0 }

END {
  line_count = split(prompt_of(payload), lines, /\\n/)
  if (padded(lines[1]) ~ not_typed) exit
  for (i = 1; i <= line_count && printed < MAX_LINES; i++) {
    if (i > READ_AT_EACH_END && i <= line_count - READ_AT_EACH_END) continue
    kind = kind_of(padded(lines[i]))
    if (kind == "" && (symptom_lines <= 0 || padded(lines[i]) ~ /^ *$/)) continue
    print around(unescaped(lines[i]), RSTART)
    printed++
    symptom_lines = kind == "still" || kind == "broken" ? SYMPTOM_LINES : symptom_lines - 1
    if (kind != "solved") has_fault = 1
  }
  if (printed && !has_fault) exit 3
}

# Leaves the place of the match in RSTART.
function kind_of(text,    p) {
  gsub(no_fault, " ", text)
  for (p = 1; p <= pattern_count; p++) if (match(text, patterns[p])) return kinds[p]
  return ""
}

# Backslashes and quotes of the prompt itself come out as the bytes 1 and 2, so that they are not taken for JSON's.
function prompt_of(json) {
  gsub(/\\\\/, "\001", json)
  gsub(/\\"/, "\002", json)
  if (!match(json, /"prompt": *"/)) return ""
  json = substr(json, RSTART + RLENGTH)
  return index(json, "\"") ? substr(json, 1, index(json, "\"") - 1) : json
}

function unescaped(line,    parts, part_count, k) {
  gsub(/\\u001[bB]\[[0-9;]*m/, "", line)
  gsub(/\\u....|\\[trbf]/, " ", line)
  gsub(/\\/, "", line)
  gsub(/\002/, "\"", line)
  # The awks differ in how gsub writes a backslash.
  part_count = split(line, parts, "\001")
  line = parts[1]
  for (k = 2; k <= part_count; k++) line = line "\\" parts[k]
  gsub(/  +/, " ", line)
  sub(/^ /, "", line)
  return line
}

function padded(line) {
  return " " tolower(unescaped(line)) " "
}

# The part of a long line around a position. A word that is cut is dropped, since half a secret would not be redacted.
function around(line, position,    start, part) {
  if (length(line) <= MAX_LINE_LENGTH) return line
  start = position > LEAD_LENGTH ? position - LEAD_LENGTH : 1
  part = substr(line, start, MAX_LINE_LENGTH)
  if (start > 1) sub(/^[!-~]*/, "", part)
  if (start + MAX_LINE_LENGTH <= length(line)) sub(/[!-~]*$/, "", part)
  return part
}
