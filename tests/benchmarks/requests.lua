-- Sends the lines of a file in turn: a path, a tab, and a JSON body or nothing.
local prepared, turn = {}, 0

function init(arguments)
  for line in io.lines(arguments[1]) do
    local path, body = line:match("^(.-)\t(.*)$")
    if body == "" then
      prepared[#prepared + 1] = wrk.format("GET", path)
    else
      prepared[#prepared + 1] = wrk.format("POST", path, { ["Content-Type"] = "application/json" }, body)
    end
  end
end

function request()
  turn = turn % #prepared + 1
  return prepared[turn]
end

function done(summary, latency)
  local e = summary.errors
  print(string.format(
    '{"requests": %d, "rate": %f, "p99_ms": %f, "max_ms": %f, "errors": %d}',
    summary.requests, summary.requests / summary.duration * 1e6, latency:percentile(99) / 1000, latency.max / 1000,
    e.connect + e.read + e.write + e.status + e.timeout))
end
