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
    -- The label is the one that tools/_references.py links to: eq-5-4 for the tag 5.4.
    local close = " <eq-" .. tag:gsub("%W+", "-") .. ">]"
    return { pandoc.RawInline("typst", open), math, pandoc.RawInline("typst", close) }
  end
  return math
end

-- Let Typst fit each column to its contents, and keep a short table on one page.
function Table(table)
  for _, column in ipairs(table.colspecs) do
    column[2] = nil
  end
  if #table.bodies[1].body > 10 then
    return table
  end
  local open = "#block(breakable: false, width: 100%)["
  return { pandoc.RawBlock("typst", open), table, pandoc.RawBlock("typst", "]") }
end
