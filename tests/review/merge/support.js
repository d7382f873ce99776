import { contentId } from '../../../src/base/text/hash.ts';

/** `statement` is "title: scenario". */
export function finding(statement, fields = {}) {
  const [title, scenario = ''] = statement.split(/: (.*)/);
  return {
    id: contentId([statement], 8),
    severity: 'high',
    file: 'src/orders.js',
    line: 20,
    title,
    evidence: '',
    scenario,
    fix: 'Mend it.',
    foundBy: ['gpt'],
    ...fields,
  };
}

/** Model-written. Lines of code, each with its bugs, and each bug as several reviewers might state it. */
export const FAULTY_LINES = {
  'const rows = db.query(`SELECT * FROM orders WHERE id = ${orderId}`);': [
    [
      'SQL injection through orderId: An orderId of `1 OR 1=1` makes db.query return every order.',
      'orderId is interpolated into the query: An attacker can send crafted input and read or drop tables.',
      'Query is not parameterized: A request with a quote in the id runs arbitrary SQL.',
    ],
    [
      'Missing await on db.query: rows is a promise, so rows.length is undefined for any orderId.',
      'The query is never awaited: The caller gets a pending promise instead of the orders.',
    ],
    [
      'No ownership check on the order: Any signed-in user can read the order of another user by its id.',
      'IDOR in the order lookup: Changing orderId in the URL shows a different customer their neighbour’s order.',
    ],
  ],
  'for (let i = 0; i <= cart.items.length; i++) total += cart.items[i].price;': [
    [
      'Off-by-one in the loop over cart.items: The last iteration reads items[length] and throws a TypeError.',
      'Loop runs past the end of the array: With three items, index 3 is undefined and reading price crashes.',
      'The loop condition uses <=: On the last iteration the index is out of bounds, so the item is undefined.',
    ],
    [
      'Null dereference of cart: For a guest, cart is null and cart.items throws a TypeError.',
      'cart may be undefined: A visitor with no session has no cart, and checkout crashes.',
    ],
    [
      'The total ignores quantity: Two of one item are charged at the price of one.',
      'price is not multiplied by quantity: A customer who buys five units pays for a single one.',
    ],
  ],
  'data = open(os.path.join(UPLOADS, name)).read()': [
    [
      'Path traversal through name: A name of ../../etc/passwd reads any file on the server.',
      'name can escape the uploads directory: An absolute path makes os.path.join discard UPLOADS and expose system files.',
    ],
    [
      'The file is never closed: Each download keeps a descriptor until the process runs out of them.',
      'File handle leak: Under load, open fails with "too many open files".',
    ],
    ['Binary uploads are read as text: A PNG raises UnicodeDecodeError.'],
  ],
  'if (account.balance >= amount) await account.withdraw(amount);': [
    [
      'Race between the balance check and the withdrawal: Two requests both pass and overdraw the account.',
      'Check and withdraw are not atomic: Concurrent calls can spend the same balance twice.',
    ],
    [
      'A negative amount is accepted: Withdrawing -100 passes the balance check and credits the account.',
      'amount is not validated: A user sends a negative number and gains money.',
    ],
  ],
  'send(customer.email, invoice.total);': [
    ['customer may be null: After a deletion, reading email throws a TypeError.'],
    ['invoice may be null: For a free plan, reading total throws a TypeError.'],
  ],
  'const token = Math.random().toString(36).slice(2, 8);': [
    [
      'The reset token is predictable: Math.random is not cryptographically secure, so an attacker can compute it.',
      'Insecure randomness for a token: An attacker who sees a few tokens can predict the next and reset any password.',
    ],
    [
      'Tokens collide: With six characters, two users sooner or later get the same token and the insert fails.',
    ],
  ],
};
