// An app's own types, written with no thought of templates.
export class User {
  readonly id = 1;
  readonly joined = new Date(0);
  readonly roles: ReadonlySet<string> = new Set(["admin"]);
  nickname: string | null = null;
  address?: { city: string; street: string };
  manager: User | null = null;
  mentor: User | null = null;
  #name = "ada lovelace";

  get name(): string {
    return this.#name;
  }

  get email(): string {
    return `${this.id}@example.com`;
  }

  initials(): string {
    return this.#name.replace(/(\w)\w*\s*/g, "$1");
  }
}

export interface Product {
  title: string;
  price: number;
}

export interface Order {
  id: bigint;
  total: number;
  placed: Date;
  shipped: Date | null;
  items: readonly { product: Product; count: number }[];
  payment: { kind: "card"; last4: string } | { kind: "transfer"; iban: string };
}

export interface Field {
  name: string;
  label: string;
  value?: string;
  errors?: string[];
}

export interface Category {
  title: string;
  children?: Category[];
}

export const site = { name: "Shop", founded: 1999 } as const;
export const user = new User();
export const product: Product = { title: "Burin", price: 12.5 };
export const field: Field = { name: "email", label: "Email" };
export const nodes: Category[] = [{ title: "Tools", children: [{ title: "Gravers" }] }];
export const orders: readonly Order[] = [
  {
    id: 1n,
    total: 25,
    placed: new Date(0),
    shipped: null,
    items: [{ product, count: 2 }],
    payment: { kind: "card", last4: "4242" },
  },
];
