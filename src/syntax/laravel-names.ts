const FAMILIES = /^(?:exclude|missing|doesnt|present|(?:required|prohibited)_if|in_array|declined_if)(?:_|$)/;
const OTHERS =
  /^(?:active_url|(?:required_)?array_keys|current_password|date_equals|dimensions|encoding|enum|exists|image|list|m(?:ax|in)_digits|mimes|prohibits|unique)$/;

/** Whether a name that no rule has here is that of one of Laravel's. */
export const isLaravelName = (name: string): boolean => FAMILIES.test(name) || OTHERS.test(name);
