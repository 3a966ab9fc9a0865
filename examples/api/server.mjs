// npm run example:api -- --port 3000
import express from 'express';
import Schema from 'rulewright';
import { expressValidator, formatResponse } from 'rulewright/http';
import { parseArgs } from 'rulewright/node';

function readSettings() {
  try {
    const rules = { port: 'integer|between:0,65535|default:3000' };
    return parseArgs(rules, process.argv.slice(2), { aliases: { p: 'port' }, envPrefix: '' });
  } catch (error) {
    console.error(error.message);
    process.exit(2);
  }
}

const signup = new Schema({
  name: 'required|trim|string|between:2,40',
  email: 'required|trim|email',
  age: 'integer|min:18',
  tags: 'array|max:5',
  'tags.*': 'slug',
});

// It has no rule for the email address, so that is never sent back.
const profile = new Schema({ id: 'integer', name: 'string', 'tags.*': 'string', joined: 'date' });

const users = [];
const app = express();

app.post('/users', expressValidator({ body: signup }), (req, res) => {
  const user = { ...req.valid.body, id: users.length + 1, joined: new Date() };
  users.push(user);
  res.status(201).json(formatResponse(profile, user));
});

app.get('/users', expressValidator({ query: { limit: 'integer|between:1,100|default:20' } }), (req, res) => {
  res.json(users.slice(0, req.valid.query.limit).map((user) => formatResponse(profile, user)));
});

app.get('/users/:id', expressValidator({ params: { id: 'required|integer|min:1' } }), (req, res) => {
  const user = users[req.valid.params.id - 1];
  if (user) res.json(formatResponse(profile, user));
  else res.status(404).json({ message: 'There is no such user' });
});

const server = app.listen(readSettings().port, '127.0.0.1', (error) => {
  if (error) throw error;
  const url = `http://127.0.0.1:${server.address().port}`;
  console.log(`Listening on ${url}. Try:
  curl ${url}/users -d name=Ada -d email=ada@example.com -d 'tags[]=maths'
  curl ${url}/users -H 'content-type: application/json' -d '{"name":"A","age":"36"}'
  curl ${url}/users/1`);
});
