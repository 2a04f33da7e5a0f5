export interface Contact {
  id: number;
  name: string;
  email: string;
}

export interface ContactsPage {
  contacts: Contact[];
  total: number;
  search: string;
  /** What the form was sent with, if that was refused. */
  draft?: Omit<Contact, "id">;
  problem?: string;
}

declare global {
  namespace Express {
    /** Every view has these, so no call of `res.render` passes them. */
    interface Locals {
      appName: string;
      /** The blocks to send in place of the whole page. */
      blocks?: string[];
    }
  }
}
