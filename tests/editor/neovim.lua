-- Waits for the broken fence, mends it as a user would, saves, and prints what it saw as JSON.
local function diagnostics()
  return vim.tbl_map(function(each)
    return { source = each.source, code = each.code, line = each.lnum + 1, severity = vim.diagnostic.severity[each.severity] }
  end, vim.diagnostic.get(0))
end

local function broken_fence()
  return vim.iter(diagnostics()):find(function(each) return each.code == "fence-broken" end)
end

local function wait_for(what, condition)
  assert(vim.wait(45000, condition, 20), "Timed out waiting for " .. what)
end

local function run()
  wait_for("the diagnostics", function() return broken_fence() ~= nil end)
  local before = diagnostics()
  vim.api.nvim_win_set_cursor(0, { broken_fence().line, 0 })
  vim.lsp.buf.code_action({ apply = true, filter = function(action) return vim.startswith(action.title, "Mend") end })
  wait_for("the mend", function() return vim.bo.modified and broken_fence() == nil end)
  local after = diagnostics()
  vim.cmd("silent write")
  io.stdout:write(vim.json.encode({ before = before, after = after }))
end

local ok, problem = pcall(run)
if not ok then io.stderr:write(problem, "\n") end
vim.cmd(ok and "quitall!" or "cquit")
