-- wrk's script. Its arguments are none (the one URL), "random <file of paths>",
-- or "distinct <first> <last> <a page's path>".
local thread
function setup(only) thread = only end

local function random(file)
  local requests = {}
  for path in io.lines(file) do requests[#requests + 1] = wrk.format(nil, path) end
  math.randomseed(os.time())
  request = function() return requests[math.random(#requests)] end
end

-- No URL twice. Half are unknown paths, one in 1,000 is a search, and the rest are query strings.
local function distinct(first, last, page)
  local n, left = first - 1, last - first + 1
  request = function()
    n = n + 1
    if n % 2 == 0 then return wrk.format(nil, "/article/missing-" .. n) end
    return wrk.format(nil, (n % 1000 == 1 and "/search?q=word" or page .. "?from=") .. n)
  end
  response = function(status)
    if status == 404 then missing = missing + 1 end
    left = left - 1
    if left == 0 then
      wrk.thread:stop()
      io.write("all answered\n")
      io.flush()
    end
  end
end

missing = 0
function init(args)
  if args[1] == "random" then random(args[2]) end
  if args[1] == "distinct" then distinct(tonumber(args[2]), tonumber(args[3]), args[4]) end
end

function done(summary, latency)
  local errors = summary.errors
  io.write(string.format(
    '{"requests":%d,"seconds":%f,"refused":%d,"broken":%d,"missing":%d,"p99":%f}\n',
    summary.requests, summary.duration / 1e6, errors.status,
    errors.connect + errors.read + errors.write + errors.timeout,
    thread:get("missing"), latency:percentile(99) / 1000))
end
