function Math(math)
  -- Typst spaces a bare bar like a relation, so pair the bars of each absolute value.
  math.text = math.text:gsub("|(.-)|", "\\left|%1\\right|")
  -- Keep the bars of two neighbouring fractions apart.
  math.text = math.text:gsub("} \\frac", "} \\, \\frac")
  -- Pandoc drops \tag, so hand each tag to Typst as that equation's number.
  local tag = math.text:match("\\tag{(.-)}")
  if tag then
    math.text = math.text:gsub("\\tag{.-}", "")
    local open = '#[#set math.equation(numbering: _ => "(' .. tag .. ')");'
    -- The label is the one that tools/pages/references.py links to: eq-5-4 for the tag 5.4.
    local close = " <eq-" .. tag:gsub("%W+", "-") .. ">]"
    return { pandoc.RawInline("typst", open), math, pandoc.RawInline("typst", close) }
  end
  return math
end

local LONGEST_UNBROKEN = 10 -- rows
local KEPT_TOGETHER = 4 -- rows at the end of a longer table, which may also be the PDF's end
local LEAST_WIDTH = 10 -- characters, for a column's padding and its longest word

-- Share the page's width among the columns, by how much text each holds.
local function share_width(table)
  local rows, lengths, total = table.bodies[1].body, {}, 0
  for column in ipairs(table.colspecs) do
    lengths[column] = LEAST_WIDTH
    for _, row in ipairs(rows) do
      local text = pandoc.utils.stringify(row.cells[column].contents)
      lengths[column] = lengths[column] + utf8.len(text) / #rows
    end
    total = total + lengths[column]
  end
  for column, spec in ipairs(table.colspecs) do
    spec[2] = lengths[column] / total
  end
end

function Table(table)
  local rows = table.bodies[1].body
  if #rows > LONGEST_UNBROKEN then
    share_width(table)
    for _ = 1, KEPT_TOGETHER do -- Typst does not break a table's foot
      table.foot.rows:insert(1, rows:remove())
    end
    return table
  end
  -- Let Typst fit a short table's columns to their contents, and keep it on one page.
  for _, spec in ipairs(table.colspecs) do
    spec[2] = nil
  end
  local open = "#block(breakable: false, width: 100%)["
  return { pandoc.RawBlock("typst", open), table, pandoc.RawBlock("typst", "]") }
end
