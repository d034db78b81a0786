import { relative, resolve } from "node:path";
import { SyntaxKind as Kind } from "typescript/ast";
import { API } from "typescript/sync";

// Finds the text keys and fault codes that the source uses, as the type checker sees them, and which of them an
// entry file leads to. It follows each top-level declaration, so that importing one function from a file does
// not count as using the file's other functions.

function* nodesIn(node) {
  yield node;
  const children = [];
  node.forEachChild((child) => void children.push(child));
  for (const child of children) yield* nodesIn(child);
}

const membersOf = (type) => (type?.isUnionType() ? type.getTypes() : type ? [type] : []);
const stringsOf = (type) =>
  membersOf(type).flatMap((each) => (each.isStringLiteralType() ? [each.value] : []));
const isCall = (node) => node.kind === Kind.CallExpression || node.kind === Kind.NewExpression;
const pathFrom = (path, name) => relative(".", resolve(path, "..", name)).replaceAll("\\", "/");

/** The keys that a string or template can be. A part that may be any string stays as `*`, which is no key. */
function keysOf(node, checker, sections) {
  const start = node.kind === Kind.TemplateExpression ? node.head : node.kind === Kind.StringLiteral && node;
  if (!start || node.parent.kind === Kind.LiteralType) return [];
  if (!sections.some((section) => start.text.startsWith(`${section}.`))) return [];
  let keys = [start.text];
  for (const { expression, literal } of node.templateSpans ?? []) {
    const parts = membersOf(checker.getTypeAtLocation(expression)).map((type) =>
      type.isStringLiteralType() ? type.value : "*",
    );
    keys = keys.flatMap((key) => parts.map((part) => key + part + literal.text));
  }
  // Without this, a file's name such as "staff.css" would pass for a key.
  return stringsOf(checker.getContextualType(node)).length > 0 ? keys : [];
}

/** The codes that this expression gives where a `FaultCode` is wanted. One that is only passed on gives none. */
function codesOf(node, checker, codes) {
  const isAnyCode = (strings) => strings.length === codes.length;
  if (node.kind === Kind.StringLiteral) {
    // The types let a reason that is written out by hand have any code.
    const siblings = node.parent.parent.properties?.map(({ name }) => name?.text);
    if (node.parent.name?.text === "code" && siblings?.includes("message")) return [node.text];
    // A list of codes is there to be compared with.
    const isListed = node.parent.kind === Kind.ArrayLiteralExpression;
    const isGiven = codes.includes(node.text) && node.parent.name !== node && !isListed;
    return isGiven && isAnyCode(stringsOf(checker.getContextualType(node))) ? [node.text] : [];
  }
  const { parent } = node;
  if (parent.kind !== Kind.NewExpression || parent.expression.text !== "Fault") return [];
  if (parent.arguments[0] !== node || node.name?.text === "code") return [];
  const possible = stringsOf(checker.getTypeAtLocation(node));
  return isAnyCode(possible) ? [] : possible;
}

/** The names of the details that go with a code: a call's last argument, or a `details` property beside it. */
function detailsBeside(node, checker) {
  const { parent } = node;
  if (parent.kind === Kind.ConditionalExpression) return detailsBeside(parent, checker);
  const details = isCall(parent)
    ? parent.arguments.at(-1)
    : parent.parent.properties?.find(({ name }) => name?.text === "details")?.name;
  const type = details && checker.getTypeAtLocation(details);
  return type?.isObjectType() ? checker.getPropertiesOfType(type).map(({ name }) => name) : [];
}

function namesDeclaredBy(statement) {
  const declarations = statement.declarationList?.declarations ?? [statement];
  return declarations.flatMap(({ name }) =>
    name ? [...nodesIn(name)].flatMap(({ text }) => text ?? []) : [],
  );
}

function readFile(path, file, checker, { sections, codes }) {
  const imported = new Map();
  const loads = [];
  const statements = [];
  for (const statement of file.statements) {
    if (statement.moduleSpecifier) {
      const from = pathFrom(path, statement.moduleSpecifier.text);
      const bindings = statement.importClause?.namedBindings ?? statement.exportClause;
      for (const { name, propertyName } of bindings?.elements ?? [])
        imported.set(name.text, { from, name: (propertyName ?? name).text });
      if (!bindings?.elements) loads.push(from);
      continue;
    }
    const read = {
      declares: namesDeclaredBy(statement),
      mentions: new Set(),
      lazy: [],
      keys: [],
      faults: [],
    };
    for (const node of nodesIn(statement)) {
      const isMember = node.parent.name === node && node.parent.kind !== Kind.ShorthandPropertyAssignment;
      if (node.kind === Kind.Identifier && !isMember) read.mentions.add(node.text);
      if (isCall(node) && (node.expression.kind === Kind.ImportKeyword || node.expression.text === "URL"))
        read.lazy.push(pathFrom(path, node.arguments[0].text ?? ""));
      for (const key of keysOf(node, checker, sections)) read.keys.push({ key, path });
      for (const code of codesOf(node, checker, codes))
        read.faults.push({ code, path, details: detailsBeside(node, checker) });
    }
    statements.push(read);
  }
  return { imported, loads, statements };
}

/** `sections` are the first parts of the text keys, and `codes` are all fault codes. */
export function readSource({ sections, codes }) {
  const api = new API({ cwd: process.cwd() });
  const files = new Map();
  try {
    const config = resolve("tsconfig.json");
    const { program, checker } = api.createSnapshot({ openProjects: [config] }).getConfiguredProject(config);
    for (const name of program.getSourceFileNames()) {
      const path = pathFrom("package.json", name);
      if (/^(src|instruments)\/.*\.tsx?$/.test(path))
        files.set(path, readFile(path, program.getSourceFile(name), checker, { sections, codes }));
    }
  } finally {
    api.close();
  }

  const usesIn = (statements) => ({
    keys: statements.flatMap(({ keys }) => keys),
    faults: statements.flatMap(({ faults }) => faults),
  });

  /** `followsLazy` chooses among the files that are imported dynamically or started as workers. */
  function reachedFrom(entries, followsLazy = () => true) {
    const reached = new Set();
    function reach(path, name) {
      const file = files.get(path);
      if (!file) return;
      const origin = file.imported.get(name);
      if (origin) return reach(origin.from, origin.name);
      for (const statement of file.statements) {
        // A statement that declares nothing runs whenever its file is loaded.
        const isWanted = !name || statement.declares.length === 0 || statement.declares.includes(name);
        if (!isWanted || reached.has(statement)) continue;
        reached.add(statement);
        for (const each of statement.mentions) reach(path, each);
        for (const each of [...file.loads, ...statement.lazy.filter(followsLazy)]) reach(each);
      }
    }
    for (const path of entries) {
      if (!files.has(path)) throw new Error(`There is no source file ${path}.`);
      reach(path);
    }
    return usesIn([...reached]);
  }

  return { all: usesIn([...files.values()].flatMap(({ statements }) => statements)), reachedFrom };
}
