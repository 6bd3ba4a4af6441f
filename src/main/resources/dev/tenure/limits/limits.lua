-- A rate limit is a hash of request and token counts that expires with its window.
-- A concurrency limit is a sorted set of leases, each scored with the time at which it expires.
-- A budget is a hash of amounts: 'spent' for the registry's total, and one for what each replica holds. Each amount
-- has a second field, 'until:' and its name, with the time at which it expires.
-- KEYS holds a call's rate limits and then its concurrency limits, or else its budgets.
local operation, window_millis, lease_millis = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3])
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)

local function add(key, field, amount)
  -- Only a field that was empty can be in a new hash, which has no expiry yet.
  if redis.call('HINCRBY', key, field, amount) == tonumber(amount) and redis.call('PTTL', key) < 0 then
    redis.call('PEXPIRE', key, window_millis)
  end
end

local function hold(key, lease)
  redis.call('ZADD', key, now + lease_millis, lease)
  redis.call('PEXPIRE', key, lease_millis)
end

-- Arguments: the lease, the number of rate limits, two maximums for each, and the maximum of each concurrency limit.
-- Returns the usage before this call: requests, tokens and milliseconds left for each rate limit, then the open
-- runs of each concurrency limit.
local function admit(requests_taken)
  local lease, rate_limits = ARGV[4], tonumber(ARGV[5])
  local used, fits = {}, true
  for i = 1, rate_limits do
    local counts = redis.call('HMGET', KEYS[i], 'requests', 'tokens')
    local requests, tokens = tonumber(counts[1]) or 0, tonumber(counts[2]) or 0
    local left = redis.call('PTTL', KEYS[i])
    table.insert(used, requests)
    table.insert(used, tokens)
    table.insert(used, left < 0 and window_millis or left)
    fits = fits and requests < tonumber(ARGV[4 + 2 * i]) and tokens < tonumber(ARGV[5 + 2 * i])
  end
  for i = rate_limits + 1, #KEYS do
    redis.call('ZREMRANGEBYSCORE', KEYS[i], '-inf', now)
    local running = redis.call('ZCARD', KEYS[i])
    table.insert(used, running)
    fits = fits and running < tonumber(ARGV[5 + rate_limits + i])
  end
  if fits then
    for i = 1, rate_limits do
      add(KEYS[i], 'requests', requests_taken)
    end
    for i = rate_limits + 1, #KEYS do
      hold(KEYS[i], lease)
    end
  end
  return used
end

-- Arguments: the lease, the number of rate limits, and the tokens.
local function finish()
  local lease, rate_limits, tokens = ARGV[4], tonumber(ARGV[5]), ARGV[6]
  for i = rate_limits + 1, #KEYS do
    redis.call('ZREM', KEYS[i], lease)
  end
  if tokens ~= '0' then
    for i = 1, rate_limits do
      add(KEYS[i], 'tokens', tokens)
    end
  end
  return 0
end

-- Here every key is a concurrency limit. Arguments: one lease for each.
local function renew()
  for i, key in ipairs(KEYS) do
    hold(key, ARGV[3 + i])
  end
  return 0
end

local function keep(key, field, millis)
  redis.call('HSET', key, 'until:' .. field, now + millis)
  if redis.call('PTTL', key) < millis then
    redis.call('PEXPIRE', key, millis)
  end
end

-- Returns a budget's total in the registry, and what all replicas hold. Removes the amounts that have expired.
local function read_budget(key)
  local list, fields, spent, held = redis.call('HGETALL', key), {}, 0, 0
  for i = 1, #list, 2 do
    fields[list[i]] = tonumber(list[i + 1])
  end
  for field, amount in pairs(fields) do
    local expiry = fields['until:' .. field]
    if expiry and expiry <= now then
      redis.call('HDEL', key, field, 'until:' .. field)
    elseif field == 'spent' then
      spent = amount
    elseif expiry then
      held = held + math.max(0, amount)
    end
  end
  return spent, held
end

-- Arguments: the replica, and for each budget its limit, its total in the registry and the amount to reserve.
-- Returns the position of the budget that refuses, or 0, and 1 if that budget is used up.
local function reserve()
  for i, key in ipairs(KEYS) do
    local limit, spent, held = tonumber(ARGV[2 + 3 * i]), read_budget(key)
    spent = math.max(spent, tonumber(ARGV[3 + 3 * i]))
    if spent + held >= limit then
      return { i, spent >= limit and 1 or 0 }
    end
  end
  for i, key in ipairs(KEYS) do
    redis.call('HINCRBY', key, ARGV[4], ARGV[4 + 3 * i])
    keep(key, ARGV[4], lease_millis)
  end
  return { 0, 0 }
end

-- Arguments: the replica, how long to keep a total, and for each budget the change and a new total or 0.
local function adjust()
  for i, key in ipairs(KEYS) do
    local total = ARGV[5 + 2 * i]
    if total ~= '0' and tonumber(total) >= read_budget(key) then
      redis.call('HSET', key, 'spent', total)
      keep(key, 'spent', tonumber(ARGV[5]))
    end
    redis.call('HINCRBY', key, ARGV[4], ARGV[4 + 2 * i])
    keep(key, ARGV[4], lease_millis)
  end
  return 0
end

-- Arguments: the replica, and what it holds of each budget.
local function publish()
  for i, key in ipairs(KEYS) do
    redis.call('HSET', key, ARGV[4], ARGV[4 + i])
    keep(key, ARGV[4], lease_millis)
  end
  return 0
end

if operation == 'admit' or operation == 'check' then
  return admit(operation == 'admit' and 1 or 0)
end
return ({ finish = finish, renew = renew, reserve = reserve, adjust = adjust, publish = publish })[operation]()
