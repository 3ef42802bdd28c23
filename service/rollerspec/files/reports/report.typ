// The calculation report. All its text arrives as JSON strings, which Typst never reads as markup.
#let data = json(bytes(sys.inputs.report))
#let tones = (error: rgb("#b3261e"), warning: rgb("#9a5b00"))
#let rule = 0.4pt + luma(170)
#let pens = (
  grid: (stroke: 0.3pt + luma(220)),
  frame: (stroke: 0.5pt + luma(90)),
  part: (stroke: 0.5pt + rgb("#17456e"), fill: rgb("#17456e40")),
  plain_way: (stroke: 0.5pt + luma(70), fill: rgb("#00000020")),
  curve: (stroke: 1pt + rgb("#17456e")),
  load: (stroke: 0.8pt + tones.error),
)

#set document(title: data.footer)
// The text font's ~ looks like a minus sign.
#let fonts = ((name: "DejaVu Sans Mono", covers: regex("~")), "Libertinus Serif", data.east_asian_font)
#set text(font: fonts, lang: data.language, size: 9.5pt, top-edge: 0.75em, bottom-edge: -0.15em)
#set par(spacing: 0.8em, leading: 0.35em, linebreaks: "simple")
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 16mm, bottom: 22mm),
  footer: text(8pt, grid(
    columns: (1fr, auto), column-gutter: 2em,
    data.footer, context counter(page).display("1 / 1", both: true),
  )),
)
#set heading(numbering: "1")
#show heading: set text(12pt)
#show heading: set block(above: 1.5em, below: 0.7em)
#set list(spacing: 0.5em)

#pdf.attach(
  "request.json",
  bytes(sys.inputs.request),
  relationship: "source",
  mime-type: "application/json",
  description: data.attachment,
)

#let ruled(it) = block(above: 1.1em, below: 1.1em, breakable: it.rows.len() > 12, {
  if it.caption != "" { block(sticky: true, below: 0.4em, strong(it.caption)) }
  set text(8.5pt)
  table(
    columns: it.titles.len(),
    align: range(it.titles.len()).map(column => if column in it.figures { right } else { left }),
    inset: (x: 6pt, y: 2.3pt),
    stroke: (x: none, y: rule),
    fill: (_, row) => if row == 0 { luma(235) },
    table.header(..it.titles.map(strong)),
    ..it.rows.flatten(),
  )
})

// A label stands in a box of its own, on one side of its spot.
#let labelled(it) = {
  let (x, y) = it.spot
  let (dx, dy, alignment) = (
    above: (-50, -11.5, center + bottom),
    below: (-50, 3, center + top),
    left: (-103, -5, right + horizon),
    right: (3, -5, left + horizon),
  ).at(it.side)
  let words = text(7.5pt, fill: pens.at(it.pen).stroke.paint, it.text)
  place(dx: (x + dx) * 1pt, dy: (y + dy) * 1pt, box(width: 100pt, height: 10pt, align(alignment, words)))
}

#let drawn(it) = box(width: it.size.at(0) * 1pt, {
  block(below: 0.3em, strong(it.title))
  block(width: 100%, height: it.size.at(1) * 1pt, {
    for one in it.lines {
      let (first, ..others) = one.spots.map(((x, y)) => (x * 1pt, y * 1pt))
      let pen = pens.at(one.pen)
      let closing = if "fill" in pen { (curve.close(mode: "straight"),) }
      place(curve(..pen, curve.move(first), ..others.map(curve.line), ..closing))
    }
    it.labels.map(labelled).join()
  })
})

#text(17pt, strong(data.title))
#table(
  columns: (auto, 1fr),
  inset: (x: 6pt, y: 3.5pt),
  stroke: (x: none, y: rule),
  ..for (name, value) in data.head {
    let tone = tones.at(data.tone, default: black)
    (name, if name == data.verdict_name { text(12pt, fill: tone, strong(value)) } else { value })
  },
)
#table(
  columns: (1fr, 1fr, 1fr),
  rows: 15mm,
  inset: (x: 6pt, y: 3.5pt),
  stroke: rule,
  ..data.signatures.map(words => text(8pt, words)),
)
#par(text(8.5pt, data.attachment))

#for it in data.blocks {
  if it.type == "Heading" {
    heading(it.text)
  } else if it.type == "Paragraph" {
    par(if it.severity in tones.keys() { text(fill: tones.at(it.severity), it.text) } else { it.text })
  } else if it.type == "Bullets" {
    if it.lead != "" { block(sticky: true, it.lead) }
    block(breakable: it.items.len() > 8, list(..it.items))
  } else if it.type == "Table" {
    ruled(it)
  } else {
    block(sticky: true, above: 1.1em, text(8.5pt, it.legend))
    set text(costs: (widow: 0%, orphan: 0%)) // Or two drawings would never part for a new page.
    par(leading: 0.8em, it.items.map(drawn).join(" "))
  }
}
