-- Edits a buffer as a user would, and prints what Neovim's own client made of the server's answers.
local seen = {}

local function ask(method, line, byte)
  vim.api.nvim_win_set_cursor(0, { line, byte })
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 30000))
  return answer.result
end

-- The text that each diagnostic marks, once there are so many. Neovim has turned the columns into bytes.
local function marked(count)
  assert(vim.wait(30000, function() return #vim.diagnostic.get(0) == count end, 10), "no diagnostics came")
  return vim.tbl_map(function(found)
    return found.code .. " " .. vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)
  end, vim.diagnostic.get(0))
end

local function run()
  vim.cmd("edit templates/page.html")
  seen.opened = marked(1)
  vim.cmd("%s/contnet/content/")
  marked(0)
  vim.api.nvim_buf_set_text(0, 2, 6, 2, 6, { "{{ name|uper }}" })
  seen.typed = marked(1)

  vim.fn.setline(3, "😀é {{ name|center(")
  seen.hover = ask("hover", 3, 17).contents.value
  vim.o.virtualedit = "onemore"
  seen.signature = ask("signatureHelp", 3, 22).signatures[1].label
  seen.completion = ask("completion", 3, 22)[1].label
  seen.symbol = ask("documentSymbol", 1, 0)[1].name

  vim.o.hidden = true
  vim.api.nvim_win_set_cursor(0, { 2, 10 })
  vim.lsp.buf.definition()
  vim.wait(30000, function() return vim.fn.expand("%:t") ~= "page.html" end, 10)
  seen.jumped = vim.fn.expand("%:t") .. " " .. vim.fn.expand("<cword>")
end

local ok, failure = pcall(run)
seen.failure = not ok and failure or nil
io.stdout:write(vim.fn.json_encode(seen))
vim.cmd("qall!")
