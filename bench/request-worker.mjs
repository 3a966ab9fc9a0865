import { parseRequest, RequestError } from 'rulewright/http';
import { costlyRequests } from './costly-requests.mjs';
import { footprint } from './footprint.mjs';

const { rules, body, type = 'application/json', status } = costlyRequests[process.argv[2]];
const requestOf = (bytes) =>
  new Request('http://localhost/', { method: 'POST', headers: { 'content-type': type }, body: body(bytes) });

async function statusOf(request) {
  try {
    await parseRequest(request, { body: rules });
    return 200;
  } catch (error) {
    if (error instanceof RequestError) return error.statusCode;
    throw error;
  }
}

for (let round = 0; round < 20; round++) await statusOf(requestOf(2 ** 12));

const request = requestOf(2 ** 20);
const { result, ...cost } = await footprint(() => statusOf(request));
if (result !== status) throw new Error(`Wrong status: ${result}`);
console.log(JSON.stringify(cost));
