// Prints the microseconds that importing a package takes.
const start = performance.now();
await import(process.argv[2]);
console.log(String((performance.now() - start) * 1000));
